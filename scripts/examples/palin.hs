-- Broken on purpose. The mistake is in `fold`, which is well typed by itself.
-- The program is from Chen and Erwig's paper on counter-factual typing.

fold f z []     = [z]
fold f z (x:xs) = fold f (f z x) xs

rev = fold (flip (:)) []

palin xs = rev xs == xs
