namespace Dcbpv.Generator.Diagnostics;

/// <summary>CBPV9xxx: a fault in the compiler, which is always a bug.</summary>
internal static class InternalErrors
{
    public static readonly ProblemKind Crash = new(9001, "The compiler failed");
    public static readonly ProblemKind Kernel = new(9002, "The kernel refused what the checker accepted");

    public static Problem Refused(Span span, string reason) =>
        Kernel.At(span, $"The checker accepted this, but its kernel does not ({reason}); this is a bug, so please report it with this file");

    public static Problem Crashed(Span span, Exception fault) =>
        Crash.At(span, $"The Dcbpv compiler failed here ({fault.GetType().Name}: {fault.Message.Split('\r', '\n')[0]}); this is a bug, so please report it with this file");
}
