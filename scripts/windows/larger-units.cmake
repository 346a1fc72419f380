# Qt compiles the files of QtGui and HarfBuzz one by one for Windows, which takes half of the whole time. Those that
# do not include the headers of Windows can be compiled several at once, as the rest of Qt is.
function(compile_in_larger_units)
  get_target_property(folder Gui SOURCE_DIR)
  get_target_property(sources Gui SOURCES)
  list(FILTER sources INCLUDE REGEX "(win(dows[a-z_/]*)?|rhi.*|3rdparty.*|freetype.*|accessible.*|qguiapplication|qfileinfogatherer|qfilesystemmodel|qpnghandler|qpdf|qrc_.*)\\.c(pp)?$")
  foreach(source ${sources})
    get_filename_component(path "${source}" ABSOLUTE BASE_DIR "${folder}")
    set_source_files_properties("${path}" TARGET_DIRECTORY Gui PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endforeach()
  set_target_properties(Gui PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 20)
  set_target_properties(BundledHarfbuzz PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()
cmake_language(DEFER CALL compile_in_larger_units)
