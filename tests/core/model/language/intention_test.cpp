#include "core/example.h"
#include "core/model/language/parsing.h"

// Text that looks as if it meant one thing must mean that, or get a message.
namespace meander::parsing {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::vector<std::string> noticesIn(std::string_view text) {
    return messagesOf(text, Diagnostic::Severity::Notice);
}

TEST(ImplicitRates, AnEquationThatIsLinearInItsHighestDerivativeIsSolvedForIt) {
    EXPECT_THAT(ratesOf("eps*v' = 1 - v; eps = 0.5; v(0) = 3"), ElementsAre(-4));
    EXPECT_THAT(ratesOf("C dV/dt + V/R = 1; C = 2; R = 4; V(0) = 2"), ElementsAre(0.25));
    EXPECT_THAT(ratesOf("m x'' + c x' + k x = 0; m = 2; c = 3; k = 4; x(0) = 1; x'(0) = 2"),
                ElementsAre(2, -5));
    EXPECT_THAT(ratesOf("(1/N)*dN/dt = 2 - N; N(0) = 4"), ElementsAre(-8));
    EXPECT_THAT(ratesOf("1 - y = 2y' + y; y(0) = 3"), ElementsAre(-2.5));
    EXPECT_THAT(ratesOf("x' = 3 - 2x'; x(0) = 0"), ElementsAre(1));
    EXPECT_THAT(ratesOf("x' + y' = 5; y' = 2; x(0) = 0; y(0) = 0"), ElementsAre(3, 2));
}

TEST(Numbers, AWholeValueIsNoProductWithE) {
    EXPECT_THAT(messagesOf("x' = e*d; e = 2e-6; d = 6e-9; x(0) = 1"), testing::IsEmpty());
}

TEST(ImplicitRates, AnyOtherIsRefused) {
    EXPECT_THAT(messagesOf("x'^2 = x; x(0) = 1"), ElementsAre(HasSubstr("not linear in x'")));
    EXPECT_THAT(messagesOf("sin(x') = x; x(0) = 1"), ElementsAre(HasSubstr("not linear in x'")));
}

TEST(Intentions, AnInstantInARateIsPointedOutButAnIntervalIsNot) {
    EXPECT_THAT(noticesIn("N' = if(t == 5, 100, 0); N(0) = 1"),
                ElementsAre(HasSubstr("when t == 5: N = N + 1")));
    EXPECT_THAT(noticesIn("N' = 100*(mod(t, 7) == 0); N(0) = 1"),
                ElementsAre(HasSubstr("only for an instant")));
    EXPECT_THAT(noticesIn("N' = if(floor(t) == 5, 100, 0); N(0) = 1"), IsEmpty());
    EXPECT_THAT(noticesIn("N[t+1] = if(t == 5, 100, N[t]); N[0] = 1"), IsEmpty());
}

TEST(Intentions, AnEventThatHoldsAtTheStartIsPointedOut) {
    EXPECT_THAT(noticesIn("A' = -A; A(0) = 0; when mod(t, 12) == 0: A = A + 1"),
                ElementsAre(HasSubstr("also at the start")));
    EXPECT_THAT(noticesIn("A' = -A; A(0) = 0; when t == 0: A = 1"), IsEmpty());
}

TEST(Intentions, ThousandsSeparatorsAreNotTakenForADecimalComma) {
    EXPECT_THAT(messagesOf("N' = -N; N(0) = 1,000,000"), Contains(HasSubstr("write 1000000")));
}

}  // namespace
}  // namespace meander::parsing
