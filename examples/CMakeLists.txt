# A project of its own, which builds against an installed libusat.
cmake_minimum_required(VERSION 3.22)
project(usat_example LANGUAGES C)

find_package(usat 1 REQUIRED)
add_executable(decode decode.c)
target_link_libraries(decode PRIVATE usat::usat)

find_package(Threads REQUIRED)
add_executable(head_tracking head_tracking.c)
target_compile_features(head_tracking PRIVATE c_std_11)
target_link_libraries(head_tracking PRIVATE usat::usat Threads::Threads m)
