namespace FullTruckload.Sim.Experiments;

/// <summary>How to read a date such as 03/04/05.</summary>
public enum DateOrder
{
    /// <summary>3 April 2005.</summary>
    DayFirst,

    /// <summary>4 March 2005.</summary>
    MonthFirst,

    /// <summary>5 April 2003.</summary>
    YearFirst,
}
