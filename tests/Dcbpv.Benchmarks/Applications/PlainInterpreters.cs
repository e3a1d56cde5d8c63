namespace Dcbpv.Benchmarks.Applications;

internal static class PlainInterpreters
{
    public static long Interpreter(long depth)
    {
        Expr program = new Set(new Mod(new Add(new Get(), new Lit(7)), new Lit(1009)));
        for (var i = 0; i < depth; i++)
        {
            program = new Add(program, new Unless(new Mod(new Get(), new Lit(1)), program));
        }

        long state = 0;
        return Eval(program);

        long Eval(Expr expr) => expr switch
        {
            Lit lit => lit.N,
            Add add => Eval(add.Left) + Eval(add.Right),
            Mod mod => Eval(mod.Left) % Eval(mod.Right),
            Set set => state = Eval(set.To),
            Unless unless => Eval(unless.Test) == 0 ? Eval(unless.Then) : 0,
            _ => state,
        };
    }

    public static long Lambda(long n)
    {
        var fib = new If(new Less(new Var(0), new Lit(2)), new Var(0), new Add(new Call(new Add(new Var(0), new Lit(-1))), new Call(new Add(new Var(0), new Lit(-2)))));
        long steps = 0;
        return NumberOf(Eval(new Call(new Lit(n)), null)) + steps;

        static long NumberOf(Value value) => ((Number)value).N;
        static Value Lookup(Cell<Value>? env, long index) => env is null ? throw new InvalidOperationException("unbound") : index == 0 ? env.Head : Lookup(env.Tail, index - 1);

        Value Eval(Expr expr, Cell<Value>? env)
        {
            steps++;
            return expr switch
            {
                Lit lit => new Number(lit.N),
                Var variable => Lookup(env, variable.Index),
                Less less => new Truth(NumberOf(Eval(less.Left, env)) < NumberOf(Eval(less.Right, env))),
                Add add => new Number(NumberOf(Eval(add.Left, env)) + NumberOf(Eval(add.Right, env))),
                If test => Eval(((Truth)Eval(test.Condition, env)).Holds ? test.Then : test.Else, env),
                _ => Eval(fib, new(Eval(((Call)expr).Argument, env), env)),
            };
        }
    }

    public static long StackMachine(long rounds)
    {
        (char Kind, long N)[] program = [('d', 0), ('+', 0), ('p', 7), ('+', 0), ('p', 1009), ('%', 0), ('d', 0), ('x', 0)];
        Cell<long>? stack = new(1, null);
        for (long round = 0; round < rounds; round++)
        {
            foreach (var (kind, n) in program)
            {
                var top = kind == 'p' ? n : Pop();
                var below = kind is '+' or '%' ? Pop() : 0;
                stack = kind switch
                {
                    'p' => new(top, stack),
                    '+' => new(below + top, stack),
                    '%' => new(below % top, stack),
                    'd' => new(top, new(top, stack)),
                    _ => stack,
                };
            }
        }

        return Pop();

        long Pop()
        {
            (var top, stack) = stack ?? throw new InvalidOperationException("empty stack");
            return top;
        }
    }

    private abstract record Expr;

    private sealed record Lit(long N) : Expr;

    private sealed record Get : Expr;

    private sealed record Var(long Index) : Expr;

    private sealed record Add(Expr Left, Expr Right) : Expr;

    private sealed record Mod(Expr Left, Expr Right) : Expr;

    private sealed record Less(Expr Left, Expr Right) : Expr;

    private sealed record Set(Expr To) : Expr;

    private sealed record Unless(Expr Test, Expr Then) : Expr;

    private sealed record If(Expr Condition, Expr Then, Expr Else) : Expr;

    private sealed record Call(Expr Argument) : Expr;

    private abstract record Value;

    private sealed record Number(long N) : Value;

    private sealed record Truth(bool Holds) : Value;
}
