using System.Runtime.CompilerServices;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>Writes the body of a procedure as C# statements. A result goes to a variable or, without one, is returned.</summary>
internal sealed class StatementWriter(ClassWriter module, MethodWriter method, Source source, Folding folding, string handlers, Representation result)
{
    private readonly ExpressionWriter expressions = new(module, method.Names, folding, handlers);

    private CodeWriter Writer => module.Writer;

    public void Write(Block block, Local? destination)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        foreach (var (variable, value) in block.Assignments.Where(assignment => folding.ValueOf(assignment.Variable) is null))
        {
            var declaration = method.Declaration(variable);
            if (value.Op is Op.Branch or Op.Unreachable && !folding.IsExpression(value))
            {
                Writer.Line(declaration + ";");
            }

            Write(value, variable, value.Op is Op.Branch && !folding.IsExpression(value) ? null : declaration);
        }

        Write(block.Result, destination, null);
    }

    private void Write(Instruction step, Local? destination, string? declaration)
    {
        var needed = destination?.Representation ?? result;
        var target = destination is null ? "return" : (declaration ?? method.Names[destination]) + " =";
        module.Lines.Point(step.At);
        switch (step.Op)
        {
            case Op.Branch branch when !folding.IsExpression(step):
                Branch(step, branch.Keys, destination);
                return;
            case Op.Unreachable:
                Writer.Line("throw Primitives.Unreachable();");
                return;
            case Op.Exit:
                LeaveClause(step);
                return;
            case Op.Call call when destination is null && method.JumpTo(call.Target) is var (parameters, jump):
                Jump(parameters, expressions.Arguments(step.Operands, call.Target.Parameters), jump);
                return;
            case Op.Proceed proceed:
                var next = $"{module.PartName(proceed.Target, source)}({string.Join(", ", ["m", "h", .. expressions.Arguments(step.Operands, proceed.Target.Parameters)])})";
                Writer.Line($"return {next};");
                return;
            case Op.Masked masked:
                Mask(step, masked, target, needed);
                return;
            case Op.Handle handle:
                Handle(step, handle, target, needed);
                break;
            case Op.Call or Op.Force or Op.Perform when declaration is not null && destination is not null && !folding.IsRead(destination):
                Writer.Line(expressions.Natural(step) + ";");
                break;
            default:
                Writer.Line($"{target} {expressions.Bare(expressions.Write(step, needed))};");
                break;
        }

        if (destination is not null)
        {
            CheckUnwinding(step, "");
        }
    }

    private void CheckUnwinding(Instruction call, string first)
    {
        if (!module.Plan.MayUnwind(call.Op))
        {
            return;
        }

        var leave = source.Site is { } site ? $"m.Leave({module.Helpers.Outside(site.Clause.Operation.Effect)}); " : "";
        var save = source.Points.After(call) is { } rest ? module.Frames.Save(rest, source, method.Names) + " " : "";
        module.Lines.Hide();
        Writer.Line($"if (m.Unwinding) {{ {first}{leave}{save}return default; }}");
    }

    private void Branch(Instruction step, Key[] keys, Local? destination)
    {
        if (keys is [var only])
        {
            using (Writer.Block($"if ({expressions.Bare(expressions.Test(step.Operands[0], only))})"))
            {
                Write(step.Arms[0], destination);
            }

            using var otherwise = destination is null ? (CodeWriter.Braces?)null : Writer.Block("else");
            Write(step.Arms[1], destination);
            return;
        }

        var scrutinee = expressions.Operand(step.Operands[0], keys[0].Representation);
        using var cases = Writer.Block($"switch ({(keys[0].Constructor is { } constructor ? module.Data.Tag(constructor.Data, scrutinee) : expressions.Bare(scrutinee))})");
        for (var i = 0; i <= keys.Length; i++)
        {
            using var section = Writer.Block(i < keys.Length ? $"case {ExpressionWriter.Label(keys[i])}:" : "default:");
            Write(step.Arms[i], destination);
            if (destination is not null)
            {
                Writer.Line("break;");
            }
        }
    }

    private void Jump(string[] parameters, string[] arguments, string jump)
    {
        var changed = parameters.Zip(arguments, (parameter, argument) => (parameter, argument)).Where(pair => pair.parameter != pair.argument).ToList();
        var (left, right) = (string.Join(", ", changed.Select(pair => pair.parameter)), string.Join(", ", changed.Select(pair => pair.argument)));
        Writer.Line(changed.Count switch
        {
            0 => jump,
            1 => $"{left} = {right}; {jump}",
            _ => $"({left}) = ({right}); {jump}",
        });
    }

    private void LeaveClause(Instruction step)
    {
        var (handler, clause) = source.Site ?? throw new InvalidOperationException("Only a clause resumes or unwinds.");
        if (step.Op is Op.Unwind unwind)
        {
            Writer.Line($"m.{(unwind.Captures ? "Capture" : "Abort")}(self, {expressions.Operand(step.Operands[0], Representation.Thunk)}); return default;");
            return;
        }

        var updates = handler.State
            .Select((variable, i) => (Index: handler.Captures.Length + i, Next: step.Operands[i + 1], variable.Representation))
            .Where(state => state.Next != clause.Code.Parameters[state.Index])
            .Select(state => $"self.{HandlerWriter.Field(handler, state.Index)} = {expressions.Bare(expressions.Operand(state.Next, state.Representation))}; ");
        Writer.Line($"{string.Concat(updates)}return {expressions.Bare(expressions.Operand(step.Operands[0], result))};");
    }

    private void Mask(Instruction step, Op.Masked masked, string target, Representation needed)
    {
        var (mask, inner, body) = (module.Helpers.Mask(masked.Routings), method.Names.Fresh(null), masked.Target);
        Writer.Line($"{module.Spelling.Type(body.Result)} {inner} = {module.Call(body, $"{mask}.Apply({handlers})", expressions.Arguments(step.Operands, body.Parameters))};");
        CheckUnwinding(step, $"m.Leave({mask}); ");
        Writer.Line($"{target} {module.Spelling.Convert(masked.MayBePartial ? $"{mask}.Return({inner})" : inner, body.Result, needed)};");
    }

    private void Handle(Instruction step, Op.Handle handle, string target, Representation needed)
    {
        var (type, handler, inner, body) = (module.Handlers.ClassOf(handle.Handler), method.Names.Fresh("handler"), method.Names.Fresh(null), handle.Target);
        var fields = expressions.Arguments(step.Operands, [.. handle.Handler.Captures, .. handle.Handler.State]);
        var call = module.Call(body, $"{handler}.Enter({handlers})", expressions.Arguments(step.Operands.Skip(handle.Leading), body.Parameters));
        Writer.Line($"{type} {handler} = new {type}({string.Join(", ", fields)}); {module.Spelling.Type(body.Result)} {inner} = {call};");
        module.Lines.Point(step.At);
        var outcome = $"(m.Unwinding ? m.Leave({handler}) : {handler}.Return(m, {handlers}, {module.Spelling.Convert(inner, body.Result, Representation.Uniform)}))";
        Writer.Line($"{target} {module.Spelling.Convert(outcome, Representation.Uniform, needed)};");
    }
}
