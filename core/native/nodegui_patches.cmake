# Corrects a few of NodeGui's sources, in copies that are compiled in their place.

# After the file come pairs of a regular expression and its replacement.
function(patch_nodegui file)
  set(original "${NODEGUI_DIR}/src/cpp/lib/${file}")
  set(copy "${CMAKE_CURRENT_BINARY_DIR}/patched/${file}")
  file(READ "${original}" patched)
  while(ARGN)
    list(POP_FRONT ARGN old new)
    if(NOT patched MATCHES "${old}")
      message(FATAL_ERROR "NodeGui's ${file} no longer holds ${old}")
    endif()
    string(REGEX REPLACE "${old}" "${new}" patched "${patched}")
  endwhile()
  # The second step leaves an unchanged copy alone, so that it is not compiled again.
  file(WRITE "${copy}.new" "${patched}")
  configure_file("${copy}.new" "${copy}" COPYONLY)
  list(FIND nodegui_sources "${original}" place)
  list(REMOVE_AT nodegui_sources ${place})
  list(INSERT nodegui_sources ${place} "${copy}")
  set(nodegui_sources "${nodegui_sources}" PARENT_SCOPE)
endfunction()

# A wrapper deletes its item even when a view owns it. wrapped_items.cpp decides that instead.
set(deletion "delete this->instance")
patch_nodegui(QtWidgets/QListWidgetItem/qlistwidgetitem_wrap.cpp "${deletion}" "(void)0")
patch_nodegui(QtWidgets/QStandardItem/qstandarditem_wrap.cpp "${deletion}" "(void)0")
patch_nodegui(QtWidgets/QTableWidgetItem/qtablewidgetitem_wrap.cpp "${deletion}" "(void)0")

# A tree hands out copies of its items, which have no parent and no children, and whose changes never show.
set(copying "new QTreeWidgetItem\\(\\*([A-Za-z]+)\\)")
patch_nodegui(QtWidgets/QTreeWidget/qtreewidget_wrap.cpp "${copying}" "\\1")
patch_nodegui(QtWidgets/QTreeWidgetItem/qtreewidgetitem_wrap.cpp "${deletion}" "(void)0" "${copying}" "\\1")

# An empty clipboard and a new drag have no data to copy.
patch_nodegui(QtCore/QMimeData/qmimedata_wrap.cpp "foreach \\(QString format, fromData" "if (fromData) \\0")

# It looks for the item in its first argument, which is the row.
patch_nodegui(QtWidgets/QTableWidget/qtablewidget_wrap.cpp "(::setVerticalHeaderItem[^}]*itemObject = info.)0" "\\11")
