#include <gmock/gmock.h>

#include <clocale>
#include <regex>
#include <thread>

#include "app/program.h"
#include "document/file/document_file.h"
#include "meander/import.h"

namespace meander {
namespace {

using Words = std::vector<std::string>;
using testing::HasSubstr;

/// German has a decimal comma, and a point between thousands. The locale is made in a folder of
/// its own, so the system need not have it.
class GermanLocale : public testing::Test {
protected:
    void SetUp() override {
        const Finished made = runProgram(
            "/usr/bin/localedef", {"-i", "de_DE", "-f", "UTF-8", folder.path("de_DE.UTF-8")});
        ASSERT_EQ(made.status, 0) << made.errors;
        ASSERT_EQ(runIn("de_DE.UTF-8", "printf", {"%'.1f", "1234"}).out, "1.234,0");
    }

    [[nodiscard]] Finished runIn(const std::string& locale, const std::string& program,
                                 Words words) const {
        words.insert(words.begin(), {"LOCPATH=" + folder.path(""), "LC_ALL=" + locale,
                                     "LANG=" + locale, "LANGUAGE=", program});
        return runProgram("/usr/bin/env", words);
    }

    /// The same model in each of the formats.
    [[nodiscard]] Words modelFiles() const {
        return {folder.write("a.model", "x' = -k*x  # Größe\nk = 0.125\nx(0) = 1234.5"),
                folder.write("a.ode", "x'=-k*x\npar k=0.125\ninit x=1234.5\n@ total=2.5,dt=.25"),
                folder.write("a.meander", R"({"format": "meander", "version": 1, "method": "rk4",
                    "model": ["x' = -0.125 x"], "values": {"x": 1234.5}, "dt": 2.5e-1})"),
                folder.write("a.xml", R"(
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"><model>
<listOfParameters><parameter id="x" value="1234.5" constant="false"/></listOfParameters>
<listOfRules><rateRule variable="x"><math xmlns="http://www.w3.org/1998/Math/MathML">
<apply><times/><cn>-0.125</cn><cn type="e-notation">0.1<sep/>1</cn><ci>x</ci></apply>
</math></rateRule></listOfRules></model></sbml>)")};
    }

    void expectSameOutput(const Words& words) const {
        SCOPED_TRACE(testing::PrintToString(words));
        const Finished plain = runIn("C", MEANDER_CLI_PATH, words);
        const Finished german = runIn("de_DE.UTF-8", MEANDER_CLI_PATH, words);
        ASSERT_EQ(plain.status, 0) << plain.errors;
        EXPECT_EQ(german.status, 0);
        EXPECT_EQ(german.errors, plain.errors);
        if (words[0] == "convergence") {  // It reports the time that each run took.
            const std::regex seconds(R"("seconds": ?[-+.e0-9]+| \d+\.\d{6}\b)");
            EXPECT_EQ(std::regex_replace(german.out, seconds, ""),
                      std::regex_replace(plain.out, seconds, ""));
        } else {
            EXPECT_EQ(german.out, plain.out);
        }
    }

    ScratchFolder folder;
};

TEST_F(GermanLocale, TheCommandLineReadsAndWritesTheSame) {
    const Words files = modelFiles();
    const std::string points = folder.write("a.csv", "t,x\n0.5,1159.7\n1.5,1023.4\n2.5,903.2\n");
    const std::string commas = folder.write("b.csv", "t;x\n0,5;1.159,7\n1,5;1.023,4\n2,5;903,2\n");
    for (Words words : std::vector<Words>{{"list"},
                                          {"describe", "sir", "--set", "d=0.00025"},
                                          {"nullclines", "lotka-volterra"},
                                          {"equilibria", "holling-tanner"},
                                          {"cycle", "van-der-pol"},
                                          {"convergence", files[0], "--dt", "0.5,0.005"},
                                          {"accuracy", "logistic", "--method", "euler"},
                                          {"reduce", "logistic"},
                                          {"bifurcation", "logistic", "--vary", "r=-0.5:1.5"},
                                          {"fit", files[0], points, "--free", "k"},
                                          {"fit", files[0], commas, "--free", "k"}}) {
        expectSameOutput(words);
        words.emplace_back("--json");
        expectSameOutput(words);
    }
    expectSameOutput({"sweep", files[0], "--vary", "k=0.25:1.5:3"});
    for (const std::string& file : files) {
        expectSameOutput({"convert", file});
        expectSameOutput({"solve", file, "--every", "0.5"});
    }
}

TEST_F(GermanLocale, ADocumentIsReadRightWhileAnotherThreadReadsSbml) {
    setenv("LOCPATH", folder.path("").c_str(), 1);
    ASSERT_NE(std::setlocale(LC_ALL, "de_DE.UTF-8"), nullptr);
    std::string text = R"({"format": "meander", "version": 1, "method": "auto",
                           "model": ["x' = 1", "x(0) = 0"], "study_steps": [2.75)";
    constexpr int count = 20'000;
    for (int i = 1; i < count; ++i) {
        text += ", 2.75";
    }
    text += "]}";
    {
        const std::jthread reader([file = modelFiles().back()](const std::stop_token& stop) {
            while (!stop.stop_requested()) {
                static_cast<void>(importModelFile(file));
            }
        });
        for (int round = 0; round < 20; ++round) {
            EXPECT_EQ(std::ranges::count(parseDocument(text).settings.studySteps, 2.75), count);
        }
    }
    std::setlocale(LC_ALL, "C");
    unsetenv("LOCPATH");
}

#ifdef MEANDER_PATH
TEST_F(GermanLocale, TheWindowExportsTheSame) {
    const auto expectSameFile = [&](Words words, const std::string& name) {
        SCOPED_TRACE(testing::PrintToString(words));
        words.insert(words.end(), {"--export", folder.path(name)});
        ASSERT_EQ(runIn("C", MEANDER_PATH, words).status, 0);
        const std::string plain = folder.read(name);
        ASSERT_EQ(runIn("de_DE.UTF-8", MEANDER_PATH, words).status, 0);
        EXPECT_EQ(folder.read(name), plain);
    };
    for (const std::string& file : modelFiles()) {
        expectSameFile({file}, "out.csv");
        EXPECT_THAT(folder.read("out.csv"), HasSubstr("\n0,1234.5\n"));
    }
    for (const char* view : {"time", "phase", "error", "bifurcation", "sweep"}) {
        expectSameFile({"logistic", "--view", view}, "out.svg");
    }
    for (const char* view : {"phase", "bifurcation", "sweep", "table", "equilibria"}) {
        expectSameFile({"logistic", "--view", view}, "out.csv");
    }
    expectSameFile({"van-der-pol", "--view", "cycle"}, "out.csv");
    expectSameFile({"van-der-pol", "--view", "phase"}, "out.svg");
}
#endif

}  // namespace
}  // namespace meander
