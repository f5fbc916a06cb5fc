#include "sdtc/system/system.hpp"

#include "tests/support/scratch.hpp"

#include <gtest/gtest.h>

#include <filesystem>

namespace sdtc::testing {
namespace {

TEST(System, AFileOverTheLimitIsNotRead) {
    const ScratchFolder folder;
    const std::string path = folder.write("five", "12345");
    EXPECT_EQ(os::read_file(path, 5), "12345");
    EXPECT_EQ(os::read_file(path, 4), std::nullopt);
    EXPECT_EQ(os::read_file("/dev/zero", 100'000), std::nullopt);

    // It takes no room on the disk. Cut to 32 bits, its size would be 1.
    std::filesystem::resize_file(path, (std::uintmax_t{1} << 32U) + 1);
    EXPECT_EQ(os::read_file(path, 5), std::nullopt);

    EXPECT_THROW(os::read_file(folder.path("missing"), 5), std::system_error);
}

TEST(System, AFileWhoseStretchesFailIsLeftAsItWas) {
    const ScratchFolder folder;
    const std::string path = folder.write("file", "old");

    int calls = 0;
    const os::Stretches failing = [&calls] {
        return ++calls < 3 ? std::string_view("new") : throw std::bad_alloc();
    };
    EXPECT_THROW(os::write_file(path, failing), std::bad_alloc);
    EXPECT_EQ(os::read_file(path, 100), "old");

    const std::filesystem::directory_iterator files(std::filesystem::path(path).parent_path());
    EXPECT_EQ(std::distance(begin(files), end(files)), 1);

    os::write_file(path, [&calls] { return std::string_view(++calls < 6 ? "new" : ""); });
    EXPECT_EQ(os::read_file(path, 100), "newnew");
}

TEST(System, AFilterMayReadAndWriteMoreThanAPipeHolds) {
    const os::FilterResult result =
        os::run_filter({"tr", "a", "b"}, std::string(1'000'000, 'a'), 60);
    EXPECT_EQ(result.exit, os::Exit::success);
    EXPECT_TRUE(result.output == std::string(1'000'000, 'b'));
}

TEST(System, EachWayForAProgramToEndIsTold) {
    EXPECT_EQ(os::run_program({"true"}), os::Exit::success);
    EXPECT_EQ(os::run_program({"false"}), os::Exit::failure);
    EXPECT_EQ(os::run_program({"no program has this name"}), os::Exit::not_found);
    EXPECT_EQ(os::run_filter({"sleep", "100"}, "", 0).exit, os::Exit::out_of_time);
}

TEST(System, ATemporaryFolderGoesWithAllThatItHolds) {
    std::string path;
    {
        const os::TemporaryFolder folder;
        path = folder.path_of("file");
        os::write_file(path, "text");
        EXPECT_TRUE(os::exists(path));
    }
    EXPECT_FALSE(os::exists(std::filesystem::path(path).parent_path()));
}

TEST(System, JoiningAThreadThrowsWhatItsWorkThrew) {
    const auto thread = os::Thread::start([] { throw std::out_of_range("from the thread"); });
    ASSERT_NE(thread, nullptr);
    EXPECT_THROW(thread->join(), std::out_of_range);
}

} // namespace
} // namespace sdtc::testing
