# Lists NodeGui's classes for nodegui_bridge.cpp, which defines each when it is first used.

file(READ "${NODEGUI_DIR}/src/cpp/main.cpp" entry)
string(REGEX MATCHALL "[A-Za-z]+Wrap::init" classes "${entry}")
# This one is a namespace of two functions.
list(FILTER classes EXCLUDE REGEX "^QStyleFactory")
list(TRANSFORM classes REPLACE "(.+)Wrap::init" "EDIFICE_DEFER_CLASS(\\1)")

# These lines tell NodeGui which class wraps a QObject that Qt has made.
foreach(source IN LISTS nodegui_sources)
  if(source MATCHES "_wrap\\.cpp$")
    file(READ "${source}" text)
    string(REGEX MATCHALL "QOBJECT_REGISTER_WRAPPER\\([^)]*\\)" registrations "${text}")
    list(APPEND classes ${registrations})
  endif()
endforeach()

list(JOIN classes ";\n" statements)
file(CONFIGURE OUTPUT generated/nodegui_classes.inc CONTENT "${statements};\n")
