# A DLL names the file that each of its imports comes from, but a built app gives the runtime another name than
# bun.exe. So this writes the table of imports as code, which looks Node-API up in whatever executable is running.
set(imports "#include <windows.h>\n")
foreach(list js_native_api node_api)
  file(STRINGS "${NODE_API_DIR}/../def/${list}.def" names REGEX "^(napi|node_api)_")
  list(APPEND node_api_names ${names})
endforeach()
list(REMOVE_DUPLICATES node_api_names)
string(APPEND imports "extern \"C\" {\n")
foreach(name ${node_api_names})
  string(APPEND imports "FARPROC __imp_${name} = GetProcAddress(GetModuleHandleW(nullptr), \"${name}\");\n")
endforeach()
file(GENERATE OUTPUT node_api_imports.cpp CONTENT "${imports}}\n")

add_library(node_api_imports OBJECT "${CMAKE_CURRENT_BINARY_DIR}/node_api_imports.cpp")
set_target_properties(node_api_imports PROPERTIES AUTOMOC OFF)
target_link_libraries(edifice PRIVATE node_api_imports)
# With this, Node-API's headers call through that table.
target_compile_definitions(nodegui PUBLIC BUILDING_NODE_EXTENSION)
