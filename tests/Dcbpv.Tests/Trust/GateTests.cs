using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Tests.Theorems;

namespace Dcbpv.Tests.Trust;

/// <summary>The gate on declarations that a faulty elaborator might hand it. Each is a sound module, damaged after it was checked.</summary>
public class GateTests
{
    private const string Chain = "def base(n: Int): Int = n; def user(n: Int): Int = base(n); def apart(): Int = 1;";

    [Fact]
    public void AdmitsSoundDeclarationsInAnyOrder()
    {
        var declarations = Checking.Accept(Chain).Declarations;
        Assert.Equal(["apart", "user", "base"], Admitted([.. declarations.Reverse()]));
    }

    [Fact]
    public void RefusesAnErrorTermAndAllThatLeansOnIt() =>
        Assert.Equal(["apart"], Damaged(Chain, module => module.Definition("base").Body = new Term.Error()));

    [Fact]
    public void RefusesAnErrorTermInAnArmThatIsNeverTaken() => Assert.Equal(["apart"], Damaged(Chain, module =>
        module.Definition("base").Body = TermFactory.If(TermFactory.Bool(true), module.Definition("base").Body, new Term.Error())));

    [Fact]
    public void RefusesWhatLeansOnAnIllTypedDeclaration() =>
        Assert.Equal(["apart"], Damaged(Chain, module => module.Definition("base").Body = new Term.Return(new Term.Text("one"))));

    [Fact]
    public void FindsACycleThatItWasNotToldOf() => Assert.Equal(["apart"], Damaged(Chain, module =>
    {
        var (lower, upper) = (module.Definition("base"), module.Definition("user"));
        lower.Body = new Term.Apply(new Term.Force(new Term.Global(upper)), new Term.Var(lower.Signature.Parameters[0]), Plicity.Explicit);
        lower.MayDiverge = true;
    }));

    [Fact]
    public void ChecksALocalLoop() => Assert.Empty(Damaged("def one(): Int { def go(): Int = 1; go() }", module =>
        Subterms.ForEach(module.Definition("one").Body, term =>
        {
            if (term is Term.LetRec { Definitions: var locals })
            {
                locals[0] = locals[0] with { Body = new Term.Force(new Term.Var(locals[0].Name)) };
            }
        })));

    [Fact]
    public void ChecksAContract() => Assert.Empty(Damaged("def one(): Int ensures result > 0 = 1;", module =>
        module.Definition("one").Body = new Term.Return(new Term.Number(0))));

    [Fact]
    public void ChecksCoverage() => Assert.Empty(Damaged("def bit(b: Bool): Int = if b { 1 } else { 0 };", module =>
    {
        var match = (Term.Match)module.Definition("bit").Body.Unlocated();
        module.Definition("bit").Body = match with { Arms = [match.Arms[0]] };
    }));

    [Fact]
    public void ChecksPositivity() => Assert.Empty(Damaged("data D { D(f: Int); }", module =>
    {
        var data = (DataDeclaration)module.Declarations[0];
        data.Constructors[0].Fields = [new Binder("f", TermFactory.ThunkType([new Binder("d", new Term.Data(data, []))], new Term.F(Builtins.Int), Builtins.Pure))];
    }));

    [Fact]
    public void ACheckThatWasNotRunHasNotPassed()
    {
        var declarations = Checking.Accept(Chain).Declarations;
        Gate.Admit(declarations, isPlus: false, _ => { });
        Assert.DoesNotContain(declarations, declaration => declaration.IsAdmitted);
    }

    private static List<string> Damaged(string source, Action<CheckedModule> damage)
    {
        var module = Checking.Accept(source);
        damage(module);
        return Admitted(module.Declarations);
    }

    private static List<string> Admitted(IReadOnlyList<Declaration> declarations)
    {
        declarations.ToList().ForEach(declaration => declaration.IsAdmitted = false);
        Gate.Admit(declarations, isPlus: false, checks => checks.ForEach(check =>
            check.Run(new Budget(Limits.Default, CancellationToken.None), new KernelClient(check.Members, (_, _) => { }), null)));
        return [.. declarations.Where(declaration => declaration.IsAdmitted).Select(declaration => declaration.Name)];
    }
}
