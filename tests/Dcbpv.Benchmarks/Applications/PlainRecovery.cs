namespace Dcbpv.Benchmarks.Applications;

/// <summary>An error is null here, since exceptions would be a thousand times slower.</summary>
internal sealed class PlainRecovery
{
    private long count;

    public static long Run(long height)
    {
        Expr program = new Try(new Add(new Number(1), new Divide(new Number(1), new Number(0))), new Number(2));
        for (var i = 0; i < height; i++)
        {
            program = new Add(program, program);
        }

        var interpreter = new PlainRecovery();
        return (interpreter.Eval(program) ?? -1) + interpreter.count;
    }

    private long? Eval(Expr expr)
    {
        count += expr is Number ? 1 : 0;
        return expr switch
        {
            Number number => number.Value,
            Add add => Eval(add.Left) is { } left ? left + Eval(add.Right) : null,
            Divide divide => Eval(divide.Left) is { } x && Eval(divide.Right) is { } y and not 0 ? x / y : null,
            _ => Eval(((Try)expr).Body) ?? Eval(((Try)expr).Fallback),
        };
    }

    private abstract record Expr;

    private sealed record Number(long Value) : Expr;

    private sealed record Add(Expr Left, Expr Right) : Expr;

    private sealed record Divide(Expr Left, Expr Right) : Expr;

    private sealed record Try(Expr Body, Expr Fallback) : Expr;
}
