global using static Smz.Inference.PairMap;
