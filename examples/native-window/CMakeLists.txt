# The same addon as binding.gyp, for cmake-js.
cmake_minimum_required(VERSION 3.18)
project(native_window LANGUAGES CXX)

execute_process(
  COMMAND node -p "require('iconport/native').include_dir"
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  OUTPUT_VARIABLE ICONPORT_INCLUDE OUTPUT_STRIP_TRAILING_WHITESPACE)

add_library(native_window SHARED window.cc ${CMAKE_JS_SRC})
set_target_properties(native_window PROPERTIES PREFIX "" SUFFIX ".node")
target_compile_features(native_window PRIVATE cxx_std_17)
target_compile_definitions(native_window PRIVATE NAPI_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
target_include_directories(native_window PRIVATE ${CMAKE_JS_INC} ${ICONPORT_INCLUDE})
target_link_libraries(native_window PRIVATE ${CMAKE_JS_LIB})

if(MSVC)
  execute_process(COMMAND ${CMAKE_AR} /def:${CMAKE_JS_NODELIB_DEF} /out:${CMAKE_JS_NODELIB_TARGET} ${CMAKE_STATIC_LINKER_FLAGS})
elseif(NOT WIN32)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(GTK REQUIRED IMPORTED_TARGET gtk+-3.0)
  target_link_libraries(native_window PRIVATE PkgConfig::GTK)
  target_compile_options(native_window PRIVATE -Wall -Wextra)
endif()
