namespace Smz.Inference;

/// <summary>The customers and tables of a restaurant, or of one dish in it: all that prediction needs.</summary>
internal record struct Counts(int Customers, int Tables);

/// <summary>The parameters of one Chinese restaurant. Equation numbers are those of Gasthaus and Teh (2010).</summary>
internal readonly record struct PitmanYor(double Discount, double Concentration)
{
    public const double MaxConcentration = 1e9;

    public static bool IsDiscount(double value) => value is > 0 and < 1;

    public static double ReadDiscount(ModelReader reader) => reader.Real(double.Epsilon, Math.BitDecrement(1.0), "discount");

    public static double ReadConcentration(ModelReader reader) => reader.Real(0, MaxConcentration, "concentration");

    /// <summary>The weight of all the tables that serve a dish.</summary>
    public double OldTableWeight(Counts dish) => dish.Customers - (Discount * dish.Tables);

    public double NewTableWeight(Counts restaurant) => Concentration + (Discount * restaurant.Tables);

    /// <summary>The share of the prediction that is left to the parent.</summary>
    public double Escape(Counts restaurant) =>
        restaurant.Customers == 0 ? 1 : NewTableWeight(restaurant) / (Concentration + restaurant.Customers);

    /// <summary>The predictive probability of a dish (equation 9; equation 1 of Mochihashi and Sumita).</summary>
    public double Predict(Counts dish, Counts restaurant, double parentProbability) =>
        restaurant.Customers == 0
            ? parentProbability
            : (OldTableWeight(dish) + (NewTableWeight(restaurant) * parentProbability)) / (Concentration + restaurant.Customers);

    /// <summary>The factor in the probability of a seating that the sizes of the tables do not affect (equation 1).</summary>
    public double LogWeight(Counts restaurant)
    {
        // A tiny discount would lose all its digits in a ratio of Gamma functions.
        double sum = -Numerics.LogRising(Concentration + 1, restaurant.Customers - 1);
        for (int tables = 1; tables < restaurant.Tables; tables++)
        {
            sum += Math.Log(Concentration + (Discount * tables));
        }

        return sum;
    }

    /// <summary>The chance that a customer for this dish opens a new table (equation 13).</summary>
    public double NewTableChance(Counts dish, Counts restaurant, double parentProbability)
    {
        double newTable = NewTableWeight(restaurant) * parentProbability;
        return dish.Customers == 0 ? 1 : newTable / (newTable + OldTableWeight(dish));
    }
}
