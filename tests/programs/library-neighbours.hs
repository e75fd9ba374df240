-- ST, IntMap and ReadP.
import Control.Monad
import Control.Monad.ST
import Data.Char
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.STRef
import Text.ParserCombinators.ReadP

total :: [Int] -> Int
total xs = runST $ do
  ref <- newSTRef 0
  forM_ xs (\x -> modifySTRef' ref (+ x))
  readSTRef ref

expression :: ReadP Int
expression = chainl1 term (((+) <$ char '+') <++ ((-) <$ char '-'))
  where
    term = chainr1 atom ((^) <$ char '^')
    atom = fmap read (munch1 isDigit) +++ between (char '(') (char ')') expression

main :: IO ()
main = do
  print (total [1 .. 10], total [1 .. 10], total [])
  let counts = IntMap.fromListWith (+) [(length w, 1) | w <- words "a bb c"] :: IntMap.IntMap Int
  print (counts, IntSet.insert (-1) (IntMap.keysSet counts))
  print (readP_to_S (sepBy (many1 (satisfy isAlpha)) (char ',')) "ab,c")
  print (readP_to_S (gather (manyTill get (string "--")) <* skipSpaces) "a-b-- c")
  print (readP_to_S (readS_to_P reads <* eof) "[1,2]" :: [([Int], String)])
  print (readP_to_S (many (char 'a') <++ string "b") "aab", readP_to_S expression "2^3^2-(1+1)")
