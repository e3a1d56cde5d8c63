using Parsed = Dcbpv.Std.Result<Dcbpv.Runtime.ConsList<Dcbpv.Sample.Packets.Wire.Field>, Dcbpv.Sample.Packets.Wire.Fault>;

namespace Dcbpv.Sample.Packets;

internal static class PacketsDemo
{
    public static void Show(TextWriter output)
    {
        byte[] body = [1, 0, 2, 1, 44, 3, 0, 5, 2, 0, 2, (byte)'h', (byte)'i'];
        output.WriteLine(Describe(body));
        output.WriteLine(Describe([2, 255, 255, (byte)'h']));

        // Whatever one byte is changed to, the answer is a packet or a fault, never an exception.
        var changes = Enumerable.Range(0, body.Length).SelectMany(at => Enumerable.Range(0, 256).Select(value => body.Select((old, i) => i == at ? (byte)value : old))).ToList();
        output.WriteLine($"{changes.Count(changed => Wire.Parse(Wire.Seal([.. changed])) is Parsed.Failed)} of {changes.Count} one-byte changes are refused");
    }

    private static string Describe(byte[] body) => Wire.Parse(Wire.Seal([.. body])) switch
    {
        Parsed.Ok(var fields) => Wire.Show(fields),
        Parsed.Failed(var fault) => $"byte {fault.Offset}: {fault.Reason}",
        _ => throw new InvalidOperationException("A result is Ok or Failed."),
    };
}
