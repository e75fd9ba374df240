-- | The program's arguments and environment variables.
module System.Environment
  ( getArgs, getProgName, withArgs, withProgName,
    getEnv, lookupEnv, setEnv, unsetEnv, getEnvironment,
  )
where

import Base

-- | The arguments that the program was given.
getArgs :: IO [String]
getArgs = fmap (drop 1) primGetArgs

-- | The name of the program, without its folder.
getProgName :: IO String
getProgName = fmap (reverse . takeWhile (/= '/') . reverse . concat . take 1) primGetArgs

-- | Runs an action with other arguments.
withArgs :: [String] -> IO a -> IO a
withArgs arguments = withCommand (\old -> take 1 old ++ arguments)

-- | Runs an action with another name for the program.
withProgName :: String -> IO a -> IO a
withProgName name = withCommand (\old -> name : drop 1 old)

withCommand :: ([String] -> [String]) -> IO a -> IO a
withCommand change action = bracket primGetArgs set (\old -> set (change old) >> action)
  where
    set command = primSetArgs (concatMap (++ "\0") command)

-- | The value of an environment variable, which must be set.
getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError unset) return
  where
    unset =
      IOError Nothing (SystemFault FaultDoesNotExist) "getEnv" "no environment variable" (Just name)

-- | The value of an environment variable, if it is set.
lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (lookup name) getEnvironment

-- | Sets an environment variable. An empty value removes it.
setEnv :: String -> String -> IO ()
setEnv name value = primSetEnv name value

-- | Removes an environment variable.
unsetEnv :: String -> IO ()
unsetEnv name = setEnv name ""

-- | Every environment variable, with its value.
getEnvironment :: IO [(String, String)]
getEnvironment = primGetEnvironment
