// Starts other programs, and waits for them.

#include "sdtc/system/system.hpp"
#include "sdtc/system/windows/commands.hpp"
#include "sdtc/system/windows/paths.hpp"
#include "sdtc/system/windows/streams.hpp"

namespace sdtc::os {
namespace {

/// A file that goes when its last handle is closed, however the process ends. Unlike a pipe it
/// never fills up, and so neither side has to wait for the other.
class ScratchFile {
public:
    explicit ScratchFile(std::string_view contents)
        : file_(create_scratch_file(folder_for_temporary_files(),
                                    FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE)) {
        if (!write_all(handle(), contents)) {
            fail();
        }
        rewind();
    }

    HANDLE handle() const { return file_.handle.get(); }

    void rewind() const {
        if (SetFilePointerEx(handle(), {}, nullptr, FILE_BEGIN) == FALSE) {
            fail();
        }
    }

private:
    NewFile file_;
};

struct ChildStreams {
    HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
    HANDLE output = GetStdHandle(STD_OUTPUT_HANDLE);
    HANDLE error = GetStdHandle(STD_ERROR_HANDLE);
};

/// The processes in it end when it is closed. A package manager may put a small program on the
/// PATH that only starts the real one, and to stop that alone would not do.
Handle make_job() {
    Handle job(CreateJobObjectW(nullptr, nullptr));

    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits);
    return job;
}

struct Ending {
    Exit exit = Exit::not_found;
    DWORD status = 0;
};

Ending run_and_wait(const std::string& name, std::wstring command_line,
                    const ChildStreams& streams = {}, DWORD max_milliseconds = INFINITE) {
    const std::optional<std::wstring> program = find_program(name);
    if (!program) {
        return {};
    }

    for (HANDLE stream : {streams.input, streams.output, streams.error}) {
        SetHandleInformation(stream, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    }
    STARTUPINFOW start{.cb = sizeof start,
                       .dwFlags = STARTF_USESTDHANDLES,
                       .hStdInput = streams.input,
                       .hStdOutput = streams.output,
                       .hStdError = streams.error};

    // It is held back until it is in the job, so that whatever it starts is in there too.
    PROCESS_INFORMATION child{};
    if (CreateProcessW(program->c_str(), command_line.data(), nullptr, nullptr, TRUE,
                       CREATE_SUSPENDED, nullptr, nullptr, &start, &child) == FALSE) {
        return {};
    }
    const Handle process(child.hProcess);
    const Handle thread(child.hThread);
    const Handle job = make_job();
    AssignProcessToJobObject(job.get(), process.get());
    ResumeThread(thread.get());

    if (WaitForSingleObject(process.get(), max_milliseconds) == WAIT_TIMEOUT) {
        TerminateProcess(process.get(), 1);
        WaitForSingleObject(process.get(), INFINITE);
        return {Exit::out_of_time};
    }

    DWORD status = 1;
    GetExitCodeProcess(process.get(), &status);
    return {status == 0 ? Exit::success : Exit::failure, status};
}

} // namespace

/// Windows cannot put one program in the place of another, so this one waits and then ends.
void restart_as(const std::string& program) {
    const Ending ending = run_and_wait(program, GetCommandLineW());
    if (ending.exit != Exit::not_found) {
        ExitProcess(ending.status);
    }
}

Exit run_program(const std::vector<std::string>& command) {
    return run_and_wait(command.front(), join_command_line(command)).exit;
}

FilterResult run_filter(const std::vector<std::string>& command, std::string_view input,
                        int max_seconds) {
    const ScratchFile source(input);
    const ScratchFile sink("");
    const Handle nowhere = open_existing(L"NUL", GENERIC_WRITE);

    const Ending ending = run_and_wait(command.front(), join_command_line(command),
                                       {source.handle(), sink.handle(), nowhere.get()},
                                       static_cast<DWORD>(max_seconds) * 1000);
    if (ending.exit != Exit::success) {
        return {ending.exit};
    }

    sink.rewind();
    return {Exit::success, read_all(sink.handle(), SIZE_MAX).value_or("")};
}

} // namespace sdtc::os
