namespace LowRankRiccati.Shifts;

/// <summary>
/// Elliptic integrals and functions. They take the complementary modulus, because on a wide spectrum the modulus itself
/// rounds to one.
/// </summary>
internal static class Elliptic
{
    /// <summary>The integral of the first kind, up to the amplitude that has this sine.</summary>
    public static double F(double sine, double complement)
    {
        // Duplication: Carlson, "Computing elliptic integrals by duplication" (1979). Each round quarters the spread.
        double x = (1 - sine) * (1 + sine), y = x + Math.Pow(complement * sine, 2), z = 1;
        for (int round = 0; round < 64 && z - x > 1e-8 * z; round++)
        {
            double sum = Math.Sqrt(x * y) + Math.Sqrt(y * z) + Math.Sqrt(z * x);
            (x, y, z) = ((x + sum) / 4, (y + sum) / 4, (z + sum) / 4);
        }

        return sine / Math.Sqrt((x + y + z) / 3);
    }

    /// <summary>Jacobi's dn at a fraction of the quarter period, which falls from 1 to the complement.</summary>
    public static double Dn(double fraction, double complement)
    {
        return Descend(1, complement).Dn;

        // Gauss's transformation along the arithmetic-geometric mean, in a form in which nothing cancels.
        (double Cs, double Dn) Descend(double a, double b)
        {
            if (!(a - b > 1e-15 * a))
                return (a / Math.Tan(fraction * Math.PI / 2), 1);
            var (cs, dn) = Descend((a + b) / 2, Math.Sqrt(a * b));
            double ratio = 2 * cs * cs / (a + b);
            return (cs * dn, (ratio + b) / (ratio + a));
        }
    }
}
