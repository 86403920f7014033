/* The product as users get it: installed, packaged, or fetched into their own build. */
#include "support/support.h"

#include "base/path.h"

#define SCENARIO "\"$SOURCE/examples/tank/scenario.conf\""
#define BROKEN "\"$SOURCE/examples/tank/broken.json\""

/* Moving the tree after installing it shows that nothing depends on the prefix. */
static void install(void) {
    ASSERT_EXITS(
        test_shell("cmake --install \"$BUILD\" --prefix \"$PWD/first\" && mv first prefix"), 0);
}

static void assert_main_job(const char *prefix) {
    const test_outcome outcome =
        test_shell("PATH=$PWD/%s/bin; examples=%s/share/cosimkit/examples\n"
                   "cosim-synth $examples/tank/scenario.conf -o algo.json &&\n"
                   "cosim-verify $examples/tank/scenario.conf algo.json &&\n"
                   "! cosim-verify $examples/tank/scenario.conf $examples/tank/broken.json",
                   prefix, prefix);
    ASSERT_EXITS(outcome, 0);
    ASSERT_CONTAINS(outcome.out, "verified");
    ASSERT_CONTAINS(outcome.out, "[step-input]");
}

static void assert_program_works(const char *program) {
    ck_assert_str_eq(test_shell("%s " SCENARIO, program).out, "verified\n");
    const test_outcome broken = test_shell("%s " SCENARIO " " BROKEN, program);
    ASSERT_EXITS(broken, 1);
    ASSERT_CONTAINS(broken.out, "line 9 breaks step-input");
}

static void assert_cmake_project_works(const char *obtain, const char *options) {
    test_write(
        "user/CMakeLists.txt",
        test_format(
            "cmake_minimum_required(VERSION 3.21)\nproject(user C)\n%s\n"
            "add_executable(program \"%s\")\ntarget_link_libraries(program cosimkit::cosimkit)\n",
            obtain, test_source_path("examples/library/main.c")));
    ASSERT_EXITS(
        test_shell(
            "cmake -S user -B user/build %s && cmake --build user/build -j 2 --target program",
            options),
        0);
    assert_program_works("user/build/program");
}

START_TEST(the_installed_commands_do_the_main_job) {
    install();
    assert_main_job("prefix");
    ASSERT_EXITS(test_shell("grep -rlF -e \"$PWD/first\" -e \"${BUILD%%/.}/\" prefix/lib*/cmake "
                            "prefix/lib*/pkgconfig"),
                 1);
}
END_TEST

START_TEST(find_package_gives_the_library) {
    install();
    assert_cmake_project_works("find_package(cosimkit 0.1 REQUIRED)",
                               "-DCMAKE_PREFIX_PATH=\"$PWD/prefix\"");
}
END_TEST

START_TEST(pkg_config_gives_the_library) {
    install();
    ASSERT_EXITS(
        test_shell("export PKG_CONFIG_PATH=$(dirname $(find \"$PWD/prefix\" -name cosimkit.pc))\n"
                   "cc -std=c11 -Wall -Wextra -Wpedantic -Werror "
                   "\"$SOURCE/examples/library/main.c\" -o program "
                   "$(pkg-config --cflags --libs cosimkit) -Wl,-rpath,$(pkg-config "
                   "--variable=libdir cosimkit)"),
        0);
    assert_program_works("./program");
}
END_TEST

START_TEST(the_library_exports_the_public_functions_and_no_other) {
    install();
    const test_outcome exported = test_shell(
        "nm -D --defined-only $(find prefix -name libcosimkit.so.0) | cut -d' ' -f3 | sort");
    const test_outcome declared = test_shell(
        "cc -E -P -Iprefix/include prefix/include/cosimkit/cosimkit.h | tr '\\n;' ' \\n' | "
        "sed -nE 's/.*visibility[^a-z]*default[^a-z]*[^(]*\\b(csk_[a-z_]+) *\\(.*/\\1/p' | sort");
    ASSERT_CONTAINS(exported.out, "csk_verify\n");
    ck_assert_str_eq(exported.out, declared.out);
}
END_TEST

START_TEST(each_header_stands_alone) {
    install();
    ASSERT_EXITS(test_shell("for header in prefix/include/cosimkit/*.h; do\n"
                            "  echo \"#include <cosimkit/${header##*/}>\" | cc -std=c11 -Wall "
                            "-Werror -Iprefix/include -fsyntax-only -xc - || exit 1\n"
                            "done"),
                 0);
}
END_TEST

START_TEST(each_command_has_a_manual_page_and_completion) {
    install();
    const test_outcome outcome =
        test_shell("for command in $(ls prefix/bin); do\n"
                   "  MANWIDTH=200 man -l prefix/share/man/man1/$command.1.gz | grep -q -e "
                   "--version || exit 1\n"
                   "  bash -c \". prefix/share/bash-completion/completions/$command; complete -p "
                   "$command >/dev/null &&"
                   " _cosimkit $command --vers '' && echo $command \\${COMPREPLY[*]}\"\n"
                   "done");
    ASSERT_EXITS(outcome, 0);
    ck_assert_str_eq(
        outcome.out,
        "cosim-adapt --version\ncosim-gen --version\ncosim-monitor --version\ncosim-run --version\n"
        "cosim-synth --version\ncosim-tune --version\ncosim-verify --version\n");
    ck_assert_str_eq(test_shell("bash -c '. \"$SOURCE/cmake/completion.bash\"; _cosimkit "
                                "cosim-verify j --format; echo ${COMPREPLY[*]}'")
                         .out,
                     "json junit\n");
}
END_TEST

START_TEST(the_debian_package_does_the_main_job) {
    ASSERT_EXITS(test_shell("cpack --config \"$BUILD/CPackConfig.cmake\" -B \"$PWD\" && dpkg-deb "
                            "-x cosimkit_*.deb root"),
                 0);
    const char *depends = test_shell("dpkg-deb -f cosimkit_*.deb Depends").out;
    static const char *const needed[] = {"libc6",    "libxml2",       "libcjson",        "libzip",
                                         "libnlopt", "libudunits2-0", "libudunits2-data"};
    for (size_t i = 0; i < CSK_COUNT(needed); i++)
        ASSERT_CONTAINS(depends, needed[i]);
    assert_main_job("root/usr");
}
END_TEST

/* A repository of the files as they are now, so that uncommitted work is tested too. */
START_TEST(fetch_content_gives_the_library) {
    ASSERT_EXITS(
        test_shell("mkdir origin && cd origin && for part in CMakeLists.txt cmake include src; do "
                   "cp -R \"$SOURCE/$part\" .; done &&\n"
                   "git init -q && git add . && git -c user.name=test -c user.email=test@localhost "
                   "-c commit.gpgsign=false commit -qm test && git tag release"),
        0);
    assert_cmake_project_works("include(FetchContent)\n"
                               "FetchContent_Declare(cosimkit GIT_REPOSITORY "
                               "\"file://${CMAKE_SOURCE_DIR}/../origin\" GIT_TAG release)\n"
                               "FetchContent_MakeAvailable(cosimkit)",
                               "");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("install");
    tcase_add_test(tests, the_installed_commands_do_the_main_job);
    tcase_add_test(tests, find_package_gives_the_library);
    tcase_add_test(tests, pkg_config_gives_the_library);
    tcase_add_test(tests, the_library_exports_the_public_functions_and_no_other);
    tcase_add_test(tests, each_header_stands_alone);
    tcase_add_test(tests, each_command_has_a_manual_page_and_completion);
    if (csk_path_exists("/etc/debian_version"))
        tcase_add_test(tests, the_debian_package_does_the_main_job);
    tcase_add_test(tests, fetch_content_gives_the_library);
    return test_run(tests);
}
