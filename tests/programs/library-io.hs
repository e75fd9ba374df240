{-# LANGUAGE ScopedTypeVariables #-}
-- Files, handles, exceptions and the exit status.
import Control.Exception
import Control.Monad
import Data.IORef
import System.Environment
import System.Exit
import System.IO
import System.IO.Error

data Problem = Mild | Severe Int deriving (Show)

instance Exception Problem where
  displayException _ = "a problem"

attempt :: Show a => IO a -> IO ()
attempt action =
  (action >>= print)
    `catches` [ Handler (\(e :: IOException) -> print e >> print (ioeGetErrorString e, ioeGetFileName e)),
                Handler (\(e :: ExitCode) -> print e),
                Handler (\(SomeException e) -> putStrLn (show e ++ ": " ++ displayException e))
              ]

main :: IO ()
main = do
  writeFile "notes.txt" "one\ntwo"
  appendFile "notes.txt" "\nthrée\n"
  readFile "notes.txt" >>= print
  withFile "notes.txt" ReadMode $ \h -> do
    print h
    attempt (hFileSize h)
    attempt (liftM3 (,,) (hGetLine h) (hLookAhead h) (hGetChar h))
    attempt (hTell h)
    attempt (hPutStr h "x")
    attempt (writeFile "notes.txt" "")
    hSeek h SeekFromEnd 0
    attempt (hIsEOF h)
    attempt (hGetLine h)
  h <- openFile "notes.txt" ReadMode
  hClose h
  attempt (hGetLine h)
  attempt (hIsClosed h)
  attempt (readFile "missing.txt")
  attempt (writeFile "missing/file.txt" "")
  attempt (readFile ".")
  attempt (withFile "notes.txt" ReadMode hGetContents >>= evaluate . length)
  attempt (readFile' "notes.txt")
  attempt (readLn :: IO Int)
  attempt (readLn :: IO Int)
  attempt (liftM2 (,) getChar getLine)
  attempt isEOF
  attempt getLine
  attempt (getEnv "NO_SUCH_VARIABLE")
  attempt (withArgs ["a", "b"] getArgs)
  attempt (fail "failed" :: IO ())
  attempt (mzero `mplus` return 1)
  attempt (throwIO (Severe 2) `finally` putStrLn "finally" :: IO ())
  attempt (throwIO (SomeException Mild) `catch` \Mild -> return "mild")
  attempt (tryJust (guard . isDoesNotExistError) (readFile "missing.txt"))
  attempt (bracket_ (putStr "<") (putStr ">") (exitWith (ExitFailure 2)) :: IO ())
  attempt (ioError (mkIOError eofErrorType "here" Nothing (Just "f")) :: IO ())
  ref <- newIORef 1
  attempt (atomicModifyIORef' ref (\n -> (n + 1, n)) >> modifyIORef ref (* 5) >> readIORef ref)
  hSetBuffering stdout NoBuffering
  attempt (hGetBuffering stdout)
  exitWith (ExitFailure 3) `finally` putStrLn "leaving"
