# These tests need Wine and the preset `windows`, so only scripts/test-windows builds and runs them.

sdtc_find_sources(sources .)
add_executable(wine_tests EXCLUDE_FROM_ALL)
sdtc_add_unit(wine_tests wine_tests ${sources})
target_link_libraries(wine_tests PRIVATE sdtc_test_support GTest::gtest_main)
target_precompile_headers(wine_tests REUSE_FROM sdtc_test_support)
add_dependencies(wine_tests sdtc)
