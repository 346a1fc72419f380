# Builds one Node-API addon from NodeGui's sources and Edifice's own layer. core/qt/addon/build.ts runs it.
cmake_minimum_required(VERSION 3.18)
project(edifice LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_AUTOMOC ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

find_package(Qt6 6.2 REQUIRED COMPONENTS Widgets Svg SvgWidgets)
find_package(Threads REQUIRED)
# Tells core/qt/addon which Qt this is, so that it can notice when that Qt is replaced.
file(GENERATE OUTPUT qt-library.txt CONTENT "$<TARGET_FILE:Qt6::Core>")

file(READ "${NODEGUI_DIR}/CMakeLists.txt" nodegui_project)
string(REGEX MATCHALL "src/cpp/[A-Za-z0-9_/.-]+\\.(cpp|hpp|h)" nodegui_sources "${nodegui_project}")
list(REMOVE_DUPLICATES nodegui_sources)
# nodegui_bridge.cpp stands in for the module's entry and for the integration with Qode, NodeGui's own runtime.
list(FILTER nodegui_sources EXCLUDE REGEX "(cpp/main|Integration/integration)\\.cpp$")
# nodegui_widgets.cpp stands in for two parts that every widget pays for.
list(FILTER nodegui_sources EXCLUDE REGEX "(Events/eventwidget|FlexLayout/flexitem)\\.cpp$")
list(TRANSFORM nodegui_sources PREPEND "${NODEGUI_DIR}/")
include(nodegui_patches.cmake)

add_library(nodegui OBJECT ${nodegui_sources})
target_include_directories(nodegui SYSTEM PUBLIC
  "${NODE_API_DIR}" "${NODE_ADDON_API_DIR}" "${NODEGUI_DIR}" "${NODEGUI_DIR}/src/cpp"
  "${NODEGUI_DIR}/src/cpp/include" "${NODEGUI_DIR}/src/cpp/include/deps" "${NODEGUI_DIR}/src/cpp/include/nodegui")
target_compile_definitions(nodegui PUBLIC NAPI_CPP_EXCEPTIONS NODE_ADDON_API_CPP_EXCEPTIONS_ALL NAPI_VERSION=8 QT_NO_DEBUG)
target_link_libraries(nodegui PUBLIC Qt6::Widgets Qt6::Svg Qt6::SvgWidgets)
set_target_properties(nodegui PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 24)

file(GLOB edifice_sources CONFIGURE_DEPENDS *.cpp)
add_library(edifice MODULE ${edifice_sources})
target_link_libraries(edifice PRIVATE nodegui Threads::Threads)
set_target_properties(edifice PROPERTIES PREFIX "" SUFFIX ".node" AUTOMOC OFF UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8)
# It is slow to compile and seldom changes.
set_source_files_properties(tree_view.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(MSVC)
  target_compile_options(nodegui PUBLIC /bigobj /EHsc /O1 "/FI${CMAKE_CURRENT_SOURCE_DIR}/napi_hooks.h")
  target_compile_definitions(nodegui PUBLIC ENABLE_DLL_EXPORT=1 ENUM_BITFIELDS_NOT_SUPPORTED)
else()
  target_compile_options(nodegui PUBLIC -O1 "SHELL:-include \"${CMAKE_CURRENT_SOURCE_DIR}/napi_hooks.h\"" PRIVATE -w)
endif()

if(MINGW)
  target_compile_options(nodegui PUBLIC -Wa,-mbig-obj)
  target_link_options(edifice PRIVATE -s)
endif()

if(WIN32)
  include(node_api_imports.cmake)
  target_link_libraries(edifice PRIVATE ole32)
  # The headers of Windows make macros of words that other files use as names.
  set_source_files_properties(clipboard_manager.cpp windows_messages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
elseif(APPLE)
  target_link_options(edifice PRIVATE -undefined dynamic_lookup)
elseif(UNIX)
  target_link_options(edifice PRIVATE -s)
  find_package(PkgConfig)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(GLIB IMPORTED_TARGET glib-2.0)
    pkg_check_modules(XCB IMPORTED_TARGET xcb)
  endif()
  if(GLIB_FOUND)
    target_link_libraries(edifice PRIVATE PkgConfig::GLIB)
    target_compile_definitions(edifice PRIVATE EDIFICE_GLIB)
  endif()
  find_package(Qt6 QUIET COMPONENTS DBus)
  if(TARGET Qt6::DBus)
    target_link_libraries(edifice PRIVATE Qt6::DBus)
    target_compile_definitions(edifice PRIVATE EDIFICE_DBUS)
    qt_wrap_cpp(bus_signal_code bus_signal.h)
    target_sources(edifice PRIVATE ${bus_signal_code})
  endif()
  if(XCB_FOUND)
    target_link_libraries(edifice PRIVATE PkgConfig::XCB)
    target_compile_definitions(edifice PRIVATE EDIFICE_XCB)
  endif()
endif()
