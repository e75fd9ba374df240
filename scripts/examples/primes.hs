-- An endless list, of which only as much is computed as is printed.
-- Try: hmend run primes.hs 20

import System.Environment (getArgs)

-- | Every prime, in order.
primes :: [Int]
primes = 2 : filter isPrime [3, 5 ..]
  where
    isPrime n = all (\p -> n `mod` p /= 0) (takeWhile (\p -> p * p <= n) primes)

main :: IO ()
main = do
  args <- getArgs
  let count = case args of
        [number] -> read number
        _ -> 10
  print (take count primes)
