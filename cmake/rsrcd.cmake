# rsrcd_add_resources(<target> RULES <file> [CONTAINER rsrcfs|sections] [ARGS <flag>...])
#
# Builds a rule set with rsrcd and compiles the result into <target>; for sections, with the C reader and
# rsrcd_assets.h. It runs again when the rules or an asset change, or a file appears in or leaves an asset folder.
# CONTAINER defaults to sections for .qmlproject and .json files, else to rsrcfs. ARGS go to `rsrcd build`.
# RSRCD_COMMAND may name the command. Needs CMake 3.20 and the CXX language.
function(rsrcd_add_resources target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "RULES;CONTAINER" "ARGS")
  if(NOT arg_RULES OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "Usage: rsrcd_add_resources(<target> RULES <file> [CONTAINER rsrcfs|sections] [ARGS <flag>...])")
  endif()
  if(NOT RSRCD_COMMAND)
    find_program(RSRCD_COMMAND rsrcd HINTS "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../../.bin" REQUIRED)
  endif()
  get_filename_component(rules "${arg_RULES}" ABSOLUTE)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}_rsrcd")

  if(arg_CONTAINER STREQUAL "sections" OR (NOT arg_CONTAINER AND rules MATCHES "\\.(qmlproject|json)$"))
    file(GLOB reader RELATIVE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/.." "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../device/*.c")
    list(TRANSFORM reader PREPEND "${folder}/")
    set_source_files_properties(${reader} PROPERTIES LANGUAGE CXX)
    set(outputs "${folder}/rsrcd_sections.cpp" "${folder}/rsrcd_assets.h" ${reader})
    set(kind bundle)
    target_include_directories(${target} PRIVATE "${folder}" "${folder}/device")
  else()
    set(outputs "${folder}/rsrc.cpp")
    set(kind cpp)
  endif()

  add_custom_command(
    OUTPUT ${outputs}
    COMMAND ${RSRCD_COMMAND} build "${rules}" --output ${kind} --out "${folder}" --depfile "${folder}.d" ${arg_ARGS}
    DEPENDS "${rules}"
    DEPFILE "${folder}.d"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Building the resources of ${target}"
    VERBATIM)
  target_sources(${target} PRIVATE ${outputs})
endfunction()
