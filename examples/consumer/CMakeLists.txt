cmake_minimum_required(VERSION 3.16)
project(app CXX)

find_package(PkgConfig REQUIRED)
pkg_check_modules(SJSSP REQUIRED IMPORTED_TARGET sjssp)

add_executable(app app.cpp)
target_link_libraries(app PRIVATE PkgConfig::SJSSP)
