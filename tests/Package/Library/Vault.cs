using Dcbpv.Runtime;
using Dcbpv.Std;

namespace Bank
{
    internal static class Vault
    {
        internal static ConsList<long> Deposits => new long[] { 10, 20, 30 }.ToConsList();

        internal static string Describe(Result<Accounts.Account, string> result) => result.ToString();
    }
}
