-- The five commonest words of the standard input.
-- Try: hmend run wordcount.hs < wordcount.hs

import Data.Char (isAlpha, toLower)
import Data.List (sortOn)
import qualified Data.Map as Map
import Text.Printf (printf)

-- | How often each word occurs, whatever its case.
frequencies :: String -> Map.Map String Int
frequencies text = Map.fromListWith (+) [(word, 1) | word <- words (map letter text)]
  where
    letter c = if isAlpha c then toLower c else ' '

main :: IO ()
main = do
  text <- getContents
  let commonest = take 5 (sortOn (negate . snd) (Map.toList (frequencies text)))
  mapM_ (\(word, count) -> printf "%4d %s\n" count word) commonest
