using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>Who answers for a value that comes from C#: a parameter, the result of a delegate or handler passed for it, or that of an extern.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Blame(string? parameter, string? source = null)
{
    private string Subject => source is null ? "The argument" : $"The result of {source}";

    public static implicit operator Blame(string parameter) => new(parameter);

    public Blame ResultOf(string callee) => new(parameter, callee);

    public static T NotNull<T>(T? value, Blame blame) => value is null ? throw blame.Null() : value;

    public static ArgumentException Negative(Blame blame, string promise, long number) => blame.OutOfRange(promise, number);

    public static ArgumentException Broken(Blame blame, string promise, string? part = null) =>
        blame.Violation($"breaks the promise '{promise}'{(part is null ? "" : $", since '{part}' fails for a part of it")}");

    /// <summary>For C# code whose result type is <c>Empty</c>.</summary>
    public static ArgumentException Returned(Blame blame) => blame.Violation("has the type Empty, so it must throw and not return");

    internal ArgumentException Foreign() =>
        Violation("is or holds a value that this call was not given for its type parameter, and which may have another type");

    private ArgumentNullException Null() => new(parameter, $"{Subject} must not be or hold null.");

    private ArgumentOutOfRangeException OutOfRange(string promise, long number) =>
        new(parameter, $"{Subject} breaks the promise '{promise}', since {Primitives.ToText(number)} is negative.");

    private ArgumentException Violation(string fault) => new($"{Subject} {fault}.", parameter);
}
