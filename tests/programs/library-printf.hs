-- Formatting with printf.
import Control.Exception
import System.IO
import Text.Printf

newtype Name = Name String

instance PrintfArg Name where
  formatArg (Name name) = formatString name

main :: IO ()
main = do
  let each formats x = putStrLn (unwords [printf ("[" ++ f ++ "]") x | f <- formats])
      whole = ["%d", "%5d", "%-5d", "%05d", "%+d", "% d", "%.3d", "%08.3d", "%x", "%#X", "%o", "%b", "%u", "%v", "%ld"]
      real = ["%f", "%.0f", "%.2f", "%8.3f", "%-8.1f", "%08.2f", "%+.1f", "%e", "%.2e", "%E", "%g", "%.2g", "%v", "%5.f"]
  mapM_ (each whole) [0, 42, -42 :: Int]
  mapM_ (each real) [0, 3.14159, -2.5, 0.005, 0.125, 1234567.891, 1e10, 99.995, -0.001, 1 / 0 :: Double]
  each real (0.1 :: Float)
  each ["%s", "%8s", "%-8s", "%.2s", "%6.3s", "%v", "%08s"] "hello"
  each ["%c", "%3c", "%-3c", "%d", "%v"] 'x'
  each ["%d", "%30d", "%x"] (2 ^ 70 :: Integer)
  printf "%d%% of %s is %.1f\n" (10 :: Int) (show 25) (2.5 :: Double)
  printf "[%*d] [%-*d] [%.*f]\n" (4 :: Int) (1 :: Int) (4 :: Int) (2 :: Int) (1 :: Int) (pi :: Double)
  printf "no arguments\n"
  hPrintf stdout "%-6s|\n" (Name "Ann")
  mapM_
    (\text -> (evaluate (length text) >> return ()) `catch` \(ErrorCall message) -> putStrLn message)
    [printf "%d" "x", printf "%d %d" 'a', printf "%d" 'a' 'b', printf "%s" (1 :: Int), printf "%d" (1.5 :: Double) :: String]
