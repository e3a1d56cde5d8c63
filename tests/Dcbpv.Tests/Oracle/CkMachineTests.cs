using Dcbpv.Generator.Core;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Oracle;

/// <summary>The oracle on terms built by hand, so that these tests do not lean on the checker.</summary>
public class CkMachineTests
{
    private static readonly Term ReturnsInt = new F(Builtins.Int);
    private static readonly Operation Ask = Declare("Test", "ask", Builtins.Int);
    private static readonly Term Asking = new Perform(Ask, [], []);

    [Fact]
    public void SequencingTakesThePapersTwoSteps()
    {
        var x = new Binder("x", Builtins.Int);
        var outcome = Trace(new To(Give(3), x, new Return(new Var(x))));
        Assert.Equal(("3", 2), (outcome.ToString(), outcome.Steps));
    }

    [Fact]
    public void AnInnerBindingOfTheSameBinderHidesTheOuterOne()
    {
        var x = new Binder("x", Builtins.Int);
        Assert.Equal("2", Trace(new Let(x, new Number(1), new Let(x, new Number(2), new Return(new Var(x))))).ToString());
    }

    [Fact]
    public void SubstitutionReachesTheTypesOfBinders()
    {
        var type = new Binder("A", Builtins.Type, Plicity.Implicit);
        var x = new Binder("x", new Var(type));
        var outcome = Trace(new Apply(TermFactory.Lambdas([type, x], new Return(new Var(x))), Builtins.Int, Plicity.Implicit));

        var identity = Assert.IsType<Lambda>(new Readback().Fold(outcome.Final));
        Assert.Equal(new Erased(Builtins.Int), identity.Parameter.Type);
        Assert.Equal(new Return(new Var(identity.Parameter)), identity.Body);
    }

    [Fact]
    public void AResumptionRunsAsOftenAsItIsCalled()
    {
        var program = Handled(Plus(Asking, Give(100)), resume => Plus(resume(1), resume(2)));
        Assert.Equal("203", Trace(program).ToString());
    }

    [Fact]
    public void AMaskSkipsTheInnermostHandlerAlsoUnderALambda()
    {
        var x = new Binder("x", Builtins.Int);
        var masked = new Mask([new Routing(Ask.Effect, [], 1)], Builtins.Pure, new Lambda(x, Asking), new Pi(x, ReturnsInt));
        var body = Plus(Asking, new Apply(masked, new Number(0), Plicity.Explicit));
        Assert.Equal("21", Trace(Handled(Handled(body, resume => resume(1)), resume => resume(20))).ToString());
    }

    [Fact]
    public void UnhandledEffectsUseTheOutputAndTheCellUntilAnError()
    {
        var unit = new Binder("_", Builtins.UnitType);
        var seen = new Binder("seen", Builtins.String);
        Term Call(string name, Term result, params Term[] arguments) =>
            new Perform(Declare(Builtins.PreludeName, name, result, [.. arguments.Select(_ => seen)]), [], arguments);

        var program = new To(Call("print", Builtins.UnitType, new Text("a")), unit,
            new To(Call("write", Builtins.UnitType, new Text("b")), unit,
                new To(Call("read", Builtins.String), seen,
                    new To(Call("print", Builtins.UnitType, new Var(seen)), unit, Call("error", Builtins.EmptyType, new Text("stop"))))));
        var outcome = Trace(program);
        Assert.Equal(("error stop", "ab", new Text("b")), (outcome.ToString(), outcome.Output, outcome.Final.Cell));
    }

    [Fact]
    public void OverflowEndsARunUnlessItIsErased()
    {
        var tooLarge = new Operate(Operator.Add, [new Number(long.MaxValue), new Number(1)]);
        Assert.Equal(Ending.Overflow, Trace(new Let(new Binder("x", Builtins.Int), tooLarge, Give(0))).Ending);
        Assert.Equal("0", Trace(new Let(new Binder("x", Builtins.Int), new Erased(tooLarge), Give(0))).ToString());
    }

    [Fact]
    public void DivergenceUsesUpTheSteps() =>
        Assert.Equal(Ending.OutOfSteps, CkMachine.Run(Configuration.Initial(new Diverge()), 100).Ending);

    [Fact]
    public void AnIllTypedProgramIsStuckAndNotTerminal() =>
        Assert.Throws<InvalidOperationException>(() => CkMachine.Run(Configuration.Initial(new Project(Give(1), 0, "a")), 100));

    /// <summary>Runs a computation, checking at each step that it is terminal only at the end, and that folding it keeps its meaning.</summary>
    private static Outcome Trace(Term computation)
    {
        var outcome = CkMachine.Run(Configuration.Initial(computation), 1000);
        for (Configuration? now = Configuration.Initial(computation); now is { } current; now = CkMachine.Step(current))
        {
            Assert.Equal(CkMachine.Step(current) is null, CkMachine.IsTerminal(current));
            Assert.Equal(outcome.ToString(), CkMachine.Run(current with { M = new Readback().Fold(current), K = null }, 1000).ToString());
        }

        return outcome;
    }

    private static Return Give(long value) => new(new Number(value));

    private static To Plus(Term left, Term right)
    {
        var (a, b) = (new Binder("a", Builtins.Int), new Binder("b", Builtins.Int));
        return new To(left, a, new To(right, b, new Return(new Operate(Operator.Add, [new Var(a), new Var(b)]))));
    }

    private static Handle Handled(Term body, Func<Func<long, Term>, Term> clause)
    {
        var result = new Binder("result", Builtins.Int);
        var resume = new Binder("resume", new U(new Pi(result, ReturnsInt)));
        var answer = clause(value => new Apply(new Force(new Var(resume)), new Number(value), Plicity.Explicit));
        return new Handle(body, [], new Handler([new EffectUse(Ask.Effect, [])], [], result, new Return(new Var(result)), [new Clause(Ask, [], resume, answer)], ReturnsInt));
    }

    private static Operation Declare(string module, string name, Term result, params Binder[] parameters) =>
        new(new EffectDeclaration(new Origin(module, name, default, Visibility.Module, null)), 0, name, default, null) { Parameters = parameters, Result = result };
}
