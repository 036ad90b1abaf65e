namespace LowRankRiccati.Usfs;

/// <summary>
/// What the columns of a block stand for, which decides how they change with the coordinates. The formulas are those of
/// <see cref="Pencil.Preprocess"/> for a pencil that works with (L A R, L E R) in place of (A, E).
/// </summary>
public enum Quantity
{
    /// <summary>B, or a filter gain: multiplied by L.</summary>
    Input,

    /// <summary>C', or the transposed feedback gain K': multiplied by R'.</summary>
    Output,

    /// <summary>
    /// A factor of the controllability Gramian or of a filter solution: multiplied by the inverse of R.
    /// </summary>
    State,

    /// <summary>
    /// A factor of the observability Gramian or of a control solution: multiplied by the inverse of L'.
    /// </summary>
    Costate,
}
