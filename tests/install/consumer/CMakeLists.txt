# A user's project. It takes sdtc from a git URL if SDTC_URL is set, and else from an installation.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(SDTC_URL)
  include(FetchContent)
  FetchContent_Declare(sdtc GIT_REPOSITORY "${SDTC_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(sdtc)
else()
  find_package(sdtc 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE sdtc::report)
sdtc_generate(consumer sums.sdd)
