using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>What a core variable stands for in the lowered form.</summary>
internal abstract record Meaning
{
    public sealed record Held(Operand Operand) : Meaning;

    /// <summary>A <c>def</c> or a <c>mu</c>, which is called directly when it is given all of its explicit parameters.</summary>
    public sealed record Callable(Lifted Code, Binder[] Explicit) : Meaning
    {
        public static Callable Of(Lifted code, IEnumerable<Binder> parameters) =>
            new(code, [.. parameters.Where(parameter => parameter.Plicity == Plicity.Explicit)]);

        /// <summary>Calls it with the first of the arguments, dropping the erased ones.</summary>
        public Instruction Call(Operand[] arguments) => Code.Call([.. arguments.Take(Explicit.Length).Where((_, i) => !Explicit[i].IsErased)]);

        /// <summary>Its thunk, which pops the erased arguments too.</summary>
        public Instruction Closure()
        {
            if (!Explicit.Any(parameter => parameter.IsErased))
            {
                return Code.Closure();
            }

            Local[] popped = [.. Explicit.Select(parameter => TermTranslator.NewLocal(parameter, Representation.Uniform))];
            return Procedure.Lift(Code.Procedure.Name, new Block(Call([.. popped])), popped).Closure();
        }
    }
}
