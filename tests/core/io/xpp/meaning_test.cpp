#include <cmath>

#include "core/example.h"
#include "core/model/language/parsing.h"
#include "meander/import.h"

// Numbers that are not closed forms are what XPPAUT 6.11 prints for the same lines.
namespace meander {
namespace {

using testing::Contains;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

std::string textOf(const std::string& file) {
    return importXpp(file, "a.ode").text;
}

std::vector<std::string> noticesOf(const std::string& file) {
    return importXpp(file, "a.ode").notices;
}

Model modelOf(const std::string& file) {
    return parsing::modelOf(textOf(file));
}

std::vector<double> ratesOf(const std::string& file) {
    return parsing::ratesOf(textOf(file));
}

std::vector<double> endOf(const std::string& file) {
    const System system(modelOf(file));
    const Trajectory run =
        solve(system, system.model().conditions(), {.method = system.model().method});
    EXPECT_TRUE(run.summary.outcome.completed()) << run.summary.outcome.message;
    std::vector<double> last;
    last.reserve(run.variables.size());
    for (const auto& column : run.variables) {
        last.push_back(column.back());
    }
    return last;
}

void expectValues(std::initializer_list<std::pair<std::string, double>> cases) {
    for (const auto& [formula, value] : cases) {
        EXPECT_NEAR(ratesOf("par a=2,b=3,c=-1.5\nx'=" + formula)[0], value,
                    2e-7 * (1 + std::abs(value)))
            << formula;
    }
}

auto near(double value) {
    return DoubleNear(value, 1e-6);
}

TEST(XppText, KeepsTheNamesOrderAndCommentsOfTheFile) {
    EXPECT_EQ(textOf("# A leaky cell\n\n"
                     "par gL=.1, EL=-65\n"
                     "number Cm=1  # Capacitance [uF]\n"
                     "!tau=CM/gl\n"
                     "leak=GL*(v-el)\n"
                     "dV/dt=(drive(T)-LEAK)/cm\n"
                     "drive(t)=2*heav(t-5)\n"
                     "aux leak=leak\n"
                     "init v=-70\n"
                     "@ total=50, dt=.1, yp=v, ylo=-80, yhi=-40, maxstor=9000\n"
                     "done\nanything at all"),
              "# A leaky cell\n\n"
              "gL = 0.1\nEL = -65\n"
              "Cm = 1  # Capacitance [uF]\n"
              "tau = Cm/gL\n"
              "leak = gL*(V - EL)\n"
              "V' = (drive(t) - leak)/Cm\n"
              "drive(t) = 2*step(t - 5)\n"
              "V(0) = -70\n\n"
              "t in [0, 50]\nmethod: rk4\ndt: 0.1\nV in [-80, -40]\nplot: V\n");
}

TEST(XppText, ReadsTheSameHoweverItIsTypedOrSaved) {
    const std::string plain = textOf("par a=2,b=3\nx'=a*x+b\ninit x=-1\n@ total=5\n");
    for (const char* file :
         {"p a=2 b=3\r\ndx/dt=A*X+B\r\nx(0)=-1\r\n@ TOTAL=5\r\nd\r\n",
          "\xEF\xBB\xBFPARAMS\ta = 2 ,\tb =3,\n x' = a * x + b\ni x = -1\n@total = 5",
          "num a=2.;b=+3e0\rx'=a*\\\rx+\\ \rb\rx(0) = −1\r@ bounds=9 total=5\r\x1A"}) {
        EXPECT_EQ(textOf(file), plain) << file;
    }
}

TEST(XppFormula, FollowsXppautsPrecedence) {
    expectValues({{"2^3^2", 64},
                  {"-2^2", -4},
                  {"2**3*2", 16},
                  {"1+2<3", 2},
                  {"2*3>4", 0},
                  {"-1<0", 0},
                  {"3>2^2", 1},
                  {"1<2&2<3", 1},
                  {"0|1+1", 2},
                  {"-(1)&1", 1},
                  {"not(0)+1", 2},
                  {"not(2)<1", 1},
                  {"not 0", 1},
                  {"3>2>1", 0},
                  {"a!=b", 1},
                  {"2*if(1)then(2)else(3)*4", 16},
                  {"if(0)then(2)else(3)^2", 9},
                  {"1 000", 1000},
                  {"a^1/2", 1},
                  {"a/b*c/a", -0.5}});
}

TEST(XppFormula, AcceptsSignsThatXppautRejects) {
    expectValues({{"2*-3", -6}, {"2^-1", 0.5}, {"c<-1", 1}, {"+2--1", 3}});
}

TEST(XppFormula, FunctionsHaveXppautsMeaning) {
    expectValues({{"heav(0)+heav(c)", 1},
                  {"sign(0)+sign(c)", -1},
                  {"flr(c)", -2},
                  {"mod(-1,3)", 2},
                  {"mod(1,-3)", 1},
                  {"mod(-1,-3)", -4},
                  {"mod(-4,c)", -2.5},
                  {"ln(2)-log(2)+log10(100)", 2},
                  {"max(a,b)*min(a,c)", -4.5},
                  {"erf(1)", 0.84270078},
                  {"erfc(1)", 0.15729921},
                  {"lgamma(3)", 0.69314718},
                  {"sum(1,3)of(i')^2", 36},
                  {"sum(3,1)of(1)", 0},
                  {"shift(a,2)", -1.5},
                  {"atan2(1,0)/PI", 0.5}});
}

TEST(XppFormula, AgreesWithXppautOnRandomFormulas) {
    expectValues({
        // RANDOM
    });
}

TEST(XppFormula, ZeroOverZeroAtTheStartIsZero) {
    const std::string file = "share(u,v)=u/(u+v)\nx'=1+share(x,y)\ny'=x/k\npar k=2";
    EXPECT_THAT(ratesOf(file), ElementsAre(1, 0));
    EXPECT_THAT(textOf(file), HasSubstr("y' = x/k\n"));
    EXPECT_THAT(noticesOf(file), ElementsAre(HasSubstr("a.ode:1: a divisor is 0 at the start")));
}

TEST(XppNames, AreChangedOnlyWhereTheTextCannotUseThem) {
    const Model model = modelOf(
        "par e=1,in=2,step=3,floor=4,or=5,k.on=6\nx'=e+in+step*heav(x)+flr(floor/3)+(or|0)+k.on\n"
        "q=2*x\naux Q=q\naux x=1000*x\naux P.E.=x^2\naux sin=sin(x)");
    EXPECT_THAT(parsing::namesOf(model.parameters),
                ElementsAre("e", "in", "step", "floor_2", "or_2", "k_on"));
    EXPECT_THAT(parsing::namesOf(model.quantities), ElementsAre("q", "x_aux", "P_E", "sin_2"));
    EXPECT_THAT(parsing::atStart(model, model.dynamics->rates), ElementsAre(14));
}

TEST(XppNames, AnArgumentHidesItsNamesakeInAnyCase) {
    EXPECT_THAT(ratesOf("par v=7\nf(V)=v+1\nx'=F(2)+v"), ElementsAre(10));
}

TEST(XppValues, AreTheNumbersThatXppautReads) {
    const std::string file = "par a=1/2\nx'=a\ny'=0\nx(0)=2*a\ninit y=1\ny(0)=3";
    const Conditions given = modelOf(file).conditions();
    EXPECT_THAT(given.parameters, ElementsAre(1));
    EXPECT_THAT(given.start, ElementsAre(2, 3));
    EXPECT_THAT(noticesOf(file), ElementsAre(HasSubstr(":1: XPPAUT reads a plain number here"),
                                             HasSubstr("'x' is 2 and not '2*a'")));
}

TEST(XppValues, ADerivedParameterKeepsItsValueFromTheStart) {
    EXPECT_THAT(endOf("x'=a\n!a=x+t+1\ninit x=2\n@ total=1"), ElementsAre(near(5)));
}

TEST(XppValues, AFixedQuantityThatIsUsedEarlyGetsANotice) {
    EXPECT_THAT(noticesOf("x'=a\na=f(1)\nf(u)=u*b\nb=x+1"),
                ElementsAre(HasSubstr("a.ode:2: a uses b before its definition on line 4")));
    EXPECT_THAT(noticesOf("x'=a\nb=x+1\na=b"), IsEmpty());
}

TEST(XppArrays, LinesAndBlocksAreWrittenOutInOrder) {
    const Model model = modelOf(
        "u0=5\nu[1..3]'=u[j-1]*[j]\n%[2..1]\na[j]'=b[j]\nb[j]'=[j*2]+[j+1]\n%\n"
        "u[1..3](0)=[j]/4\ninit u1=9,b2=1\nz'=sum(0,2)of(shift(u1,i'))");
    EXPECT_THAT(parsing::namesOf(model.variables),
                ElementsAre("u1", "u2", "u3", "a2", "b2", "a1", "b1", "z"));
    EXPECT_THAT(parsing::atStart(model, model.dynamics->rates),
                ElementsAre(5, 0.5, 1.5, 1, 7, 0, 4, 1.5));
}

TEST(XppMaps, UpdateTogetherFromTheStartTime) {
    EXPECT_THAT(endOf("x(t+1)=x+t\n@ dt=.5,total=4,t0=2,meth=rk4"), ElementsAre(14));
    EXPECT_THAT(endOf("x'=y\ny'=x+y\ninit y=1\n@ meth=disc,total=10"), ElementsAre(55, 89));
}

TEST(XppMaps, ProductsKeepTheirGrouping) {
    EXPECT_THAT(textOf("x(t+1)=r*(x*(1-x))\npar r=4"), HasSubstr("x[t+1] = r*(x*(1 - x))\n"));
}

TEST(XppEvents, ActInTheDirectionOfTheirSign) {
    EXPECT_THAT(endOf("up'=0\ndown'=0\nfirst'=0\nglobal 1 sin(t) {up=up+1}\n"
                      "global -1 {sin(t)} {down=down+1}\nglobal 1 t {first=1}\n@ total=10"),
                ElementsAre(1, 2, 0));
}

TEST(XppEvents, SetVariablesInTurnAndParametersLast) {
    EXPECT_THAT(
        endOf("x'=1\ny'=0\nz'=0\npar p=1\nq=2*x\nf(u)=u+y\n"
              "global 1 x-.52 {x=0; p=7; y=x+q+p; y=2*y}\nglobal 1 x-.52 {z=f(1)}\n@ total=1"),
        ElementsAre(near(0.48), near(4.08), near(5.08)));
}

TEST(XppEvents, OfOneInstantAllCount) {
    EXPECT_THAT(endOf("u[1..2]'=1\ns'=0\nglobal 1 u[1..2]-.52 {u[j]=0;s=s+1}\n@ total=1"),
                ElementsAre(near(0.48), near(0.48), 2));
}

TEST(XppEvents, CanStopTheRun) {
    EXPECT_THAT(endOf("x'=1\nglobal 1 x-.52 {arret=1;out_put=1}"), ElementsAre(near(0.52)));
}

TEST(XppEvents, SignZeroGivesStartValuesAndIgnoresCrossings) {
    EXPECT_THAT(modelOf("x'=1\ny'=0\npar a=3\ninit y=1\nglobal 0 t {x=a*y;y=x+1}")
                    .conditions({{"a", 5}})
                    .start,
                ElementsAre(5, 6));
    const std::string crossing = "x'=1\ny'=0\nglobal 0 x-.52 {y=5}\n@ total=1";
    EXPECT_THAT(endOf(crossing), ElementsAre(near(1), 0));
    EXPECT_THAT(noticesOf(crossing), ElementsAre(HasSubstr("this event is only a comment")));
    EXPECT_THAT(endOf("y'=0\nglobal 0 t-1 {y=5}"), ElementsAre(5));
}

TEST(XppOptions, HaveXppautsDefaults) {
    const Model model = modelOf("x'=-x");
    EXPECT_EQ(model.span, (Range{0, 20}));
    EXPECT_EQ(model.method, Method::Rk4);
    EXPECT_EQ(model.dt, 0.05);
}

TEST(XppOptions, MethodsAreKnownByTheirFirstLetter) {
    for (const auto& [word, method] :
         std::initializer_list<std::pair<std::string, Method>>{{"Euler", Method::Euler},
                                                               {"modeuler", Method::Heun},
                                                               {"runge", Method::Rk4},
                                                               {"qualrk", Method::Rk45},
                                                               {"83dp", Method::Rk45},
                                                               {"CVODE", Method::Bdf},
                                                               {"gear", Method::Bdf},
                                                               {"2rb", Method::Bdf},
                                                               {"backeul", Method::Bdf}}) {
        EXPECT_EQ(modelOf("x'=-x\n@ method=" + word).method, method) << word;
    }
}

TEST(XppOptions, GiveTheSpanAndTheAxes) {
    const Model model = modelOf(
        "x'=y\ny'=-x\n@ t0=2,total=1,total=3,dtmax=9,xplot=Y,yplot=x\n@ xlo=-1,xhi=2,ylo=3,yhi=4");
    EXPECT_EQ(model.span, (Range{2, 5}));
    EXPECT_EQ(model.dt, 0.05);
    EXPECT_THAT(*model.axes, ElementsAre(1, 0));
    EXPECT_EQ(model.variables[0].region, (Range{3, 4}));
    EXPECT_EQ(model.variables[1].region, (Range{-1, 2}));
}

TEST(XppOptions, ThoseThatShowAnotherPartOfTheSolutionGetNotices) {
    EXPECT_THAT(noticesOf("x'=1\n@ trans=5\n@ poimap=section,range=0,nout=2\nb x-x'\n@ totl=3"),
                ElementsAre(HasSubstr(":2: 'trans' is passed over"), HasSubstr(":3: 'poimap'"),
                            HasSubstr(":4: boundary conditions"), HasSubstr(":5: 'totl' is not")));
}

TEST(XppSets, AndActionsBecomePresets) {
    const Model model = modelOf(
        "x'=-k*x\npar k=1\nset fast {K=2, x=3, total=5, meth=e, dt=.1, xlo=0}\nset fast {k=4}\n"
        "\" A decay.\n\" {k=0} No \"loss\"\nset view {xhi=3}");
    ASSERT_THAT(parsing::namesOf(model.presets), ElementsAre("fast", "fast (2)", "No 'loss'"));
    const Preset& fast = model.presets[0];
    EXPECT_THAT(fast.values, ElementsAre(Pair("k", 2), Pair("x", 3)));
    EXPECT_EQ(fast.until, 5);
    EXPECT_EQ(fast.method, Method::Euler);
    EXPECT_EQ(fast.dt, 0.1);
    EXPECT_EQ(model.about, "A decay.");
}

TEST(XppLines, ThatXppautDoesNotReadGetNotices) {
    const std::string file = "x'=1\n%[Ca] in µM\n# rate \\alpha\ninit x=2\nd x/dt=3\ninit x=4";
    EXPECT_THAT(modelOf(file).conditions().start, ElementsAre(0));
    EXPECT_THAT(noticesOf(file), ElementsAre(HasSubstr(":4: the backslash in the comment"),
                                             HasSubstr(":5: XPPAUT reads 'd x/dt=3' as done")));
    EXPECT_THAT(noticesOf("x'=1\nlots of words"), Contains(HasSubstr(":2: 'lots of words' is no")));
}

TEST(XppMeaning, ARangeAfterAStartValueIsPassedOver) {
    EXPECT_THAT(ratesOf("v(0)=-60.00[-90,0]\nv'=-v\n"), ElementsAre(60));
}

TEST(XppMeaning, StartValuesHoldAtT0WhicheverWayTheRunGoes) {
    EXPECT_THAT(endOf("x'=1\nx(0)=5\n@ t0=-2,total=3\n"), ElementsAre(DoubleNear(8, 1e-12)));
    const Example back(textOf("x'=t\nx(0)=5\n@ t0=1,total=3,dt=-0.1\n"));
    const Trajectory run = back.solved();
    EXPECT_EQ(run.times.front(), -2);
    EXPECT_NEAR(run.variables[0].front(), 6.5, 1e-12);
}

}  // namespace
}  // namespace meander
