# Drives cargo, and offers what it builds as multicurve::static and multicurve::shared.
cmake_minimum_required(VERSION 3.20)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(multicurve VERSION ${version} LANGUAGES C)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml)

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(rustup_bin "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin")
list(REMOVE_ITEM rustup_bin "/bin")
find_program(MULTICURVE_CARGO cargo PATHS ${rustup_bin})
find_program(MULTICURVE_RUSTC rustc PATHS ${rustup_bin})
if(NOT MULTICURVE_CARGO OR NOT MULTICURVE_RUSTC)
  message(FATAL_ERROR "multicurve is built with Rust, and cargo was not found. See https://rustup.rs")
endif()

set(target_dir "${PROJECT_BINARY_DIR}/cargo")
if(DEFINED ENV{CARGO_TARGET_DIR})
  set(target_dir "$ENV{CARGO_TARGET_DIR}")
endif()
set(MULTICURVE_TARGET_DIR "${target_dir}" CACHE PATH "Where cargo builds")
set(MULTICURVE_TARGET "" CACHE STRING "The Rust target triple, when cross-compiling")

# The parts. The core is always there, and geometry needs the shortest curves.
set(other_parts shortest mapping-classes geometry pictures)
set(MULTICURVE_PARTS all CACHE STRING "all, core, or a list from: ${other_parts}")
string(REGEX REPLACE "[, ]+" ";" parts "${MULTICURVE_PARTS}")
if("all" IN_LIST parts OR SKBUILD)
  list(APPEND parts ${other_parts})
elseif("geometry" IN_LIST parts)
  list(APPEND parts shortest)
endif()
list(REMOVE_DUPLICATES parts)
list(REMOVE_ITEM parts all core "")
foreach(part IN LISTS parts)
  if(NOT part IN_LIST other_parts)
    list(JOIN other_parts ", " known)
    message(FATAL_ERROR "MULTICURVE_PARTS has \"${part}\", but the parts are core, ${known}")
  endif()
endforeach()
set(feature_options "")
list(LENGTH parts part_count)
if(part_count LESS 4)
  string(JOIN "," features std ${parts})
  set(feature_options --no-default-features --features ${features})
endif()

set(MULTICURVE_PROFILE "" CACHE STRING "release, for speed, or compact, for size")
set(profile "${MULTICURVE_PROFILE}")
if(NOT profile AND parts)
  set(profile release)
elseif(NOT profile)
  set(profile compact)
  message(STATUS "multicurve: the core is built for size; for speed, set MULTICURVE_PROFILE=release")
endif()

set(triples ${MULTICURVE_TARGET})
set(environment "")
if(CMAKE_SYSTEM_NAME STREQUAL "Darwin")
  if(NOT triples)
    list(TRANSFORM CMAKE_OSX_ARCHITECTURES APPEND "-apple-darwin" OUTPUT_VARIABLE triples)
    list(TRANSFORM triples REPLACE "^arm64-" "aarch64-")
  endif()
  if(CMAKE_OSX_DEPLOYMENT_TARGET)
    set(environment "${CMAKE_COMMAND}" -E env
        "MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET}")
  endif()
endif()
list(TRANSFORM triples PREPEND "--target=" OUTPUT_VARIABLE target_options)
list(SUBLIST target_options 0 1 first_target_option)

# The file names: as cargo makes them, and as the loader asks for them.
set(static_name libmulticurve.a)
set(import_name "")
if(WIN32)
  set(shared_name multicurve.dll)
  set(loaded_name multicurve.dll)
  set(loaded_dir "${CMAKE_INSTALL_BINDIR}")
  set(import_name libmulticurve.dll.a)
  if(MSVC)
    set(static_name multicurve.lib)
    set(import_name multicurve.dll.lib)
  endif()
elseif(APPLE)
  set(shared_name libmulticurve.dylib)
  set(loaded_name libmulticurve.${PROJECT_VERSION_MAJOR}.dylib)
  set(loaded_dir "${CMAKE_INSTALL_LIBDIR}")
else()
  set(shared_name libmulticurve.so)
  set(loaded_name libmulticurve.so.${PROJECT_VERSION_MAJOR})
  set(loaded_dir "${CMAKE_INSTALL_LIBDIR}")
endif()

# The system libraries that Rust's std needs, less those that every C compiler adds by itself.
file(WRITE "${PROJECT_BINARY_DIR}/empty.rs" "")
execute_process(
  COMMAND "${MULTICURVE_RUSTC}" ${first_target_option} --color never --crate-type staticlib
          --print native-static-libs empty.rs -o empty.out
  WORKING_DIRECTORY "${PROJECT_BINARY_DIR}" ERROR_VARIABLE report)
file(REMOVE "${PROJECT_BINARY_DIR}/empty.out")
if(NOT report MATCHES "native-static-libs: ([^\r\n]*)")
  message(FATAL_ERROR "${MULTICURVE_RUSTC} cannot build for this target:\n${report}")
endif()
separate_arguments(system_libs NATIVE_COMMAND "${CMAKE_MATCH_1}")
list(FILTER system_libs EXCLUDE REGEX "^(-lc|-lgcc_s|-lSystem|/defaultlib:.*)$")

set(staged "${PROJECT_BINARY_DIR}/lib")
file(MAKE_DIRECTORY "${staged}")
set(built "${MULTICURVE_TARGET_DIR}/${triples}/${profile}")
set(merge "")
list(LENGTH triples triple_count)
if(triple_count GREATER 1)
  # Cargo builds for each architecture apart, and lipo joins the results.
  find_program(MULTICURVE_LIPO lipo REQUIRED)
  set(built "${PROJECT_BINARY_DIR}/universal")
  file(MAKE_DIRECTORY "${built}")
  foreach(name ${static_name} ${shared_name})
    list(TRANSFORM triples PREPEND "${MULTICURVE_TARGET_DIR}/" OUTPUT_VARIABLE slices)
    list(TRANSFORM slices APPEND "/${profile}/${name}")
    list(APPEND merge COMMAND "${MULTICURVE_LIPO}" -create ${slices} -output "${built}/${name}")
  endforeach()
endif()
add_custom_target(multicurve_cargo
  COMMAND ${environment} "${MULTICURVE_CARGO}" build --profile ${profile} --locked
          --package multicurve-c ${feature_options} ${target_options} --target-dir "${MULTICURVE_TARGET_DIR}"
  ${merge}
  BYPRODUCTS "${built}/${static_name}" "${built}/${shared_name}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" USES_TERMINAL VERBATIM)

# Three symbols of Rust's std stay global in an archive, and clash with those of any other Rust
# static library. Two can be hidden. The unwinder's entry is shared, so it is made weak.
set(copy_archive "${CMAKE_COMMAND}" -E copy)
if(CMAKE_OBJCOPY AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(copy_archive "${CMAKE_OBJCOPY}" --strip-debug -R .llvmbc -R .llvmcmd --wildcard
      -L "*EMPTY_PANIC*" -L "*ARGV_INIT_ARRAY*" -W rust_eh_personality)
endif()
set(outputs "${staged}/${static_name}" "${staged}/${loaded_name}")
set(copy_import "")
if(import_name)
  list(APPEND outputs "${staged}/${import_name}")
  set(copy_import COMMAND "${CMAKE_COMMAND}" -E copy "${built}/${import_name}" "${staged}")
endif()
add_custom_command(OUTPUT ${outputs}
  COMMAND ${copy_archive} "${built}/${static_name}" "${staged}/${static_name}"
  COMMAND "${CMAKE_COMMAND}" -E copy "${built}/${shared_name}" "${staged}/${loaded_name}"
  ${copy_import}
  DEPENDS multicurve_cargo "${built}/${static_name}" "${built}/${shared_name}" VERBATIM)
add_custom_target(multicurve_libraries ALL DEPENDS ${outputs})

if(SKBUILD)
  # A Python wheel carries the shared library and nothing else from here.
  install(PROGRAMS "${staged}/${loaded_name}" DESTINATION multicurve RENAME ${shared_name})
  return()
endif()

# The headers, with the parts that are missing marked as such.
set(headers "${PROJECT_BINARY_DIR}/include")
file(GLOB_RECURSE wrappers RELATIVE "${PROJECT_SOURCE_DIR}/include" include/*.hpp)
foreach(name IN LISTS wrappers)
  configure_file(include/${name} "${headers}/${name}" COPYONLY)
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/multicurve.h)
file(READ include/multicurve.h header)
foreach(part IN LISTS other_parts)
  if(NOT part IN_LIST parts)
    string(MAKE_C_IDENTIFIER "MCV_HAS_${part}" name)
    string(TOUPPER ${name} name)
    string(REPLACE "#define ${name} 1" "#define ${name} 0" header "${header}")
  endif()
endforeach()
file(WRITE "${PROJECT_BINARY_DIR}/multicurve.h.new" "${header}")
configure_file("${PROJECT_BINARY_DIR}/multicurve.h.new" "${headers}/multicurve.h" COPYONLY)

# One template defines the targets twice: for this build tree, and for the installed package.
set(template c-lib/multicurve-config.cmake.in)
set(PACKAGE_INIT "")
set(PACKAGE_CMAKE_INSTALL_INCLUDEDIR "${headers}")
set(PACKAGE_CMAKE_INSTALL_LIBDIR "${staged}")
set(PACKAGE_loaded_dir "${staged}")
set(scope GLOBAL)
configure_file(${template} build-tree-targets.cmake @ONLY)
include("${PROJECT_BINARY_DIR}/build-tree-targets.cmake")
add_dependencies(multicurve::static multicurve_libraries)
add_dependencies(multicurve::shared multicurve_libraries)

set(scope "")
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/multicurve")
configure_package_config_file(${template} package/multicurve-config.cmake
  INSTALL_DESTINATION "${package_dir}" NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO
  PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR loaded_dir)
write_basic_package_version_file(package/multicurve-config-version.cmake
  COMPATIBILITY SameMajorVersion)

file(RELATIVE_PATH to_include
  "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(JOIN system_libs " " private_libs)
configure_file(c-lib/multicurve.pc.in multicurve.pc @ONLY)

install(DIRECTORY "${headers}/" TYPE INCLUDE)
install(FILES "${staged}/${static_name}" TYPE LIB)
install(PROGRAMS "${staged}/${loaded_name}" DESTINATION "${loaded_dir}")
if(import_name)
  install(FILES "${staged}/${import_name}" TYPE LIB)
else()
  file(CREATE_LINK ${loaded_name} "${staged}/${shared_name}" SYMBOLIC)
  install(FILES "${staged}/${shared_name}" TYPE LIB)
endif()
install(DIRECTORY "${PROJECT_BINARY_DIR}/package/" DESTINATION "${package_dir}")
install(FILES "${PROJECT_BINARY_DIR}/multicurve.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
