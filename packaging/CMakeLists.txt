# What `cmake --install` and CPack deliver.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The program writes its own man page and completion.
foreach(document man bash-completion)
  add_custom_command(OUTPUT ${document} COMMAND burnish print ${document} > ${document} DEPENDS burnish VERBATIM)
endforeach()
add_custom_target(burnish_documents ALL DEPENDS man bash-completion)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Burnish)
write_basic_package_version_file(BurnishConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS burnish)
install(TARGETS burnish_library EXPORT Burnish INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT Burnish NAMESPACE Burnish:: FILE BurnishConfig.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/BurnishConfigVersion.cmake DESTINATION ${package_folder})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/ TYPE INCLUDE)

# resource_folder() looks for exactly this, above the binary.
install(DIRECTORY ${PROJECT_BINARY_DIR}/share/burnish DESTINATION share)
install(PROGRAMS ${PROJECT_SOURCE_DIR}/tools/install-extras DESTINATION libexec/burnish)
install(TARGETS burnish-import burnish-denoise DESTINATION libexec/burnish)  # and the layers for these, beside it

# On request, with a site-packages folder as the prefix: the Python package, on the library above.
if(TARGET burnish_python)
  set(in_python COMPONENT python EXCLUDE_FROM_ALL)
  install(TARGETS burnish_python DESTINATION burnish ${in_python})
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/src/python/burnish DESTINATION . ${in_python} PATTERN __pycache__ EXCLUDE)
endif()

set(data ${CMAKE_INSTALL_DATAROOTDIR})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/man DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 RENAME burnish.1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/bash-completion DESTINATION ${data}/bash-completion/completions RENAME burnish)
install(FILES burnish.desktop DESTINATION ${data}/applications)
install(FILES burnish.xml DESTINATION ${data}/mime/packages)
install(FILES burnish.thumbnailer DESTINATION ${data}/thumbnailers)
install(PROGRAMS burnish-thumbnailer TYPE BIN)
install(FILES burnish.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${data}/doc/burnish RENAME copyright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION ${data}/doc/burnish)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME burnish)
set(CPACK_PACKAGE_CONTACT "The Burnish developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Shows models and materials under real light, in a window or with no display.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl1, libgl1, libgl1-mesa-dri, fonts-inter")  # opened at run time, so not seen
# GLFW draws a Wayland title bar with libdecor, where the compositor draws none.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "blender-data, libdecor-0-plugin-1-cairo | libdecor-0-plugin-1-gtk")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS ffmpeg)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
