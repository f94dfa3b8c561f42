open System
open System.Linq.Expressions
open TypedRanges

type Star = { X: float }

type Trees =
    static member Of(tree: Expression<Func<Star, bool>>) = tree
    static member Selector(tree: Expression<Func<Star, float>>) = tree

let stars = Array.init 5000 (fun i -> { X = float i / 7.0 })
let index = PointIndex.ToPointIndex(stars, Trees.Selector(fun s -> s.X))

let isRight (mostTested: int64) (tree: Expression<Func<Star, bool>>) =
    let stats = index.Where(tree).Explain()
    let predicate = tree.Compile()
    stats.Count = (stars |> Array.filter predicate.Invoke).Length && int64 stats.PointsTested <= mostTested

let pruned =
    [ Trees.Of(fun s -> s.X ** 2.0 < 9.0)
      Trees.Of(fun s -> pown s.X 3 <= 27.0)
      Trees.Of(fun s -> sqrt s.X < 2.0)
      Trees.Of(fun s -> abs (s.X - 9.0) < 1.0)
      Trees.Of(fun s -> let gap = s.X - 9.0 in gap * gap < 4.0) ]

// The two powers have the same bounds, but round differently.
let lookalikes = [ Trees.Of(fun s -> s.X ** 5.0 = pown s.X 5) ]

let countRight mostTested trees = trees |> List.filter (isRight mostTested) |> List.length
printfn "right and pruned: %d; right: %d" (countRight 100L pruned) (countRight 5000L lookalikes)
