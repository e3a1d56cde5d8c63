using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Syntax;
using Dcbpv.Tests.Oracle;

namespace Dcbpv.Tests.Theorems;

/// <summary>The checker and the kernel, called directly.</summary>
internal static class Checking
{
    public static readonly string LibraryText = File.ReadAllText(Path.Combine(Repository.Cases, "..", "Theorems", "Generation", "Library.cbpv"));

    private static readonly Lazy<CheckedModule> Library = new(() => Accept(LibraryText, "Library", []));

    /// <summary>Checks a module, which must have no error.</summary>
    public static CheckedModule Accept(string text) => Accept(text, "Test", []);

    public static CheckedModule AcceptOverLibrary(string text, string calculus = "") => Accept($"module Test {calculus};\nimport Library;\n{text}", "Test", [Library.Value]);

    public static Definition Definition(this CheckedModule module, string name) => module.Declarations.OfType<Definition>().Single(definition => definition.Name == name);

    public static Evaluator NewEvaluator(bool isPlus = false) => new(new Budget(Limits.Default, CancellationToken.None)) { UnrollsRecursion = isPlus };

    public static Readback NewReadback()
    {
        var evaluator = NewEvaluator();
        return new(type => evaluator.Quote(evaluator.Force(evaluator.Eval(type))));
    }

    /// <summary>Why the kernel refuses a closed computation at a type and a row, or null if it does not.</summary>
    public static string? Refusal(Term computation, Term type, Term row, bool isPlus = false) => Refusal(isPlus, kernel =>
        kernel.Computations.Check(new TermRewriter().Rewrite(computation), kernel.Evaluator.Eval(type), kernel.Evaluator.Eval(row)));

    public static string? Refusal(Declaration declaration, bool isPlus = false) => Refusal(isPlus, kernel => kernel.Declarations.Check([declaration]));

    private static string? Refusal(bool isPlus, Action<Kernel> check)
    {
        string? reported = null;
        try
        {
            check(new Kernel(NewEvaluator(isPlus), isPlus, new KernelClient([], (_, problem) => reported ??= problem.Message)));
            return reported;
        }
        catch (KernelException refusal)
        {
            return refusal.Message;
        }
    }

    private static CheckedModule Accept(string text, string name, CheckedModule[] imports)
    {
        var module = ModuleChecker.Check(Parser.Parse(new SourceFile(name + ".cbpv", text), Limits.Default), name, imports, Limits.Default, CancellationToken.None);
        if (module.Problems is [var first, ..])
        {
            Assert.Fail($"{first.Kind.Code} {first.Message}\nat: {text.Substring(first.Span.Start, Math.Min(80, text.Length - first.Span.Start))}");
        }

        return module;
    }
}
