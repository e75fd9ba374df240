{-# LANGUAGE LambdaCase, MultiWayIf, TupleSections, BangPatterns #-}
-- A lending library, driven by commands that are read from the input.
module Main (main) where

import Control.Monad
import Data.Char (toUpper)
import Data.List (find, sortOn)
import qualified Data.Map.Strict as M
import System.Exit
import System.IO
import Text.Read (readMaybe)

data Item
  = Book {title :: String, year :: !Int, authors :: [String]}
  | Film {title :: String, year :: !Int, rating :: Maybe Double}
  deriving (Eq, Ord, Show, Read)

infixr 5 `Then`
data Command = Add Item | Lend String Int | Rate {which :: String, stars :: Double} | List | Command `Then` Command | Quit
  deriving (Show, Read)

type Shelf = M.Map Item [Int]

perform :: Shelf -> Command -> IO Shelf
perform !shelf = \case
  Add item -> pure (M.insertWith (++) item [] shelf)
  Lend name days
    | Just item <- named name, days > 0 -> pure (M.adjust (days :) item shelf)
    | otherwise -> shelf <$ putStrLn "cannot lend that"
  Rate {which = name, stars = s} -> case named name of
    Just film@Film {} -> pure (M.mapKeys (\i -> if i == film then i {rating = Just s} else i) shelf)
    _ -> shelf <$ putStrLn "only films are rated"
  List -> shelf <$ forM_ (sortOn (year . fst) (M.toList shelf)) describe
  a `Then` b -> foldM perform shelf [a, b]
  Quit -> print (map (,()) (M.elems shelf)) >> exitSuccess
  where
    named name = find ((== name) . title) (M.keys shelf)
    describe (item, loans) = putStrLn $ show item ++ if
      | null loans -> ""
      | total <- sum loans, total > 10 -> map toUpper " popular"
      | otherwise -> " lent"

main :: IO ()
main = hSetBuffering stdout NoBuffering >> loop M.empty
  where
    loop shelf = do
      putStr "> "
      done <- isEOF
      unless done $ readMaybe <$> getLine >>= \case
        Nothing -> putStrLn "what?" >> loop shelf
        Just command -> print command >> perform shelf command >>= loop
