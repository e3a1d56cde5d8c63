using System;
using Bank;
using Client;

var account = Teller.Open(Vault.Deposits);
Console.WriteLine(string.Join(
    " ",
    Vault.Describe(Teller.WithdrawFreely(account, 60)),
    Vault.Describe(Accounts.Withdraw(account, 60, new FlatFee())),
    Teller.ShareOfHundred(account),
    string.Join(",", Teller.Sums()),
    Teller.Deep(),
    Teller.Wrapped(long.MaxValue),
    Doubled(long.MaxValue)));

static string Doubled(long number)
{
    try
    {
        return $"{Teller.Doubled(number)}";
    }
    catch (OverflowException)
    {
        return "overflow";
    }
}

internal sealed class FlatFee : Accounts.IFees
{
    public long Fee() => 1;
}
