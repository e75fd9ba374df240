-- | Ending the program.
module System.Exit (module System.Exit, ExitCode (..)) where

import Base
import System.IO (hPutStrLn, stderr)

-- | Ends the program with this status, by throwing it.
exitWith :: ExitCode -> IO a
exitWith (ExitFailure 0) =
  ioError (IOError Nothing (SystemFault FaultInvalidArgument) "exitWith" "invalid argument" Nothing)
exitWith status = throwIO status

-- | Ends the program with status 0.
exitSuccess :: IO a
exitSuccess = exitWith ExitSuccess

-- | Ends the program with status 1.
exitFailure :: IO a
exitFailure = exitWith (ExitFailure 1)

-- | Writes a line to the standard error, and ends the program with status 1.
die :: String -> IO a
die message = hPutStrLn stderr message >> exitFailure
