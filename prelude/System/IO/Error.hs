-- | Making, examining and catching the errors of input and output.
module System.IO.Error (module System.IO.Error, IOError, IOErrorType, ioError, userError) where

import Base

-- | Like catch, for an IOError.
catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError = catch

-- | Runs an action, and gives either its IOError or its result.
tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = fmap Right action `catch` (return . Left)

-- | Changes the IOError that an action throws.
modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError f action = action `catch` (ioError . f)

-- | The error of this kind, in the named function, perhaps about a handle and a file.
mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location handle file = IOError handle kind location "" file

-- | Sets an error's location, and its handle and file if they are given.
annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError e location handle file =
  e
    { errorLocation = location,
      errorHandle = handle <|> errorHandle e,
      errorFile = file <|> errorFile e
    }

-- | The kind of an error.
ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType = errorType

-- | The message of a user error, or the name of another error's kind.
ioeGetErrorString :: IOError -> String
ioeGetErrorString e = if isUserError e then errorDescription e else show (errorType e)

-- | The function in which an error arose.
ioeGetLocation :: IOError -> String
ioeGetLocation = errorLocation

-- | The handle that an error is about.
ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle = errorHandle

-- | The file that an error is about.
ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName = errorFile

-- | Sets the kind of an error.
ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType e kind = e {errorType = kind}

-- | Sets the message of an error.
ioeSetErrorString :: IOError -> String -> IOError
ioeSetErrorString e description = e {errorDescription = description}

-- | Sets the function in which an error arose.
ioeSetLocation :: IOError -> String -> IOError
ioeSetLocation e location = e {errorLocation = location}

-- | Sets the handle that an error is about.
ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle e handle = e {errorHandle = Just handle}

-- | Sets the file that an error is about.
ioeSetFileName :: IOError -> FilePath -> IOError
ioeSetFileName e file = e {errorFile = Just file}

-- | The kind of error that comes from a file that exists already.
alreadyExistsErrorType :: IOErrorType
alreadyExistsErrorType = SystemFault FaultAlreadyExists

-- | Whether a kind of error is alreadyExistsErrorType.
isAlreadyExistsErrorType :: IOErrorType -> Bool
isAlreadyExistsErrorType = (== alreadyExistsErrorType)

-- | Whether an error comes from a file that exists already.
isAlreadyExistsError :: IOError -> Bool
isAlreadyExistsError = isAlreadyExistsErrorType . errorType

-- | The kind of error that comes from a file that does not exist.
doesNotExistErrorType :: IOErrorType
doesNotExistErrorType = SystemFault FaultDoesNotExist

-- | Whether a kind of error is doesNotExistErrorType.
isDoesNotExistErrorType :: IOErrorType -> Bool
isDoesNotExistErrorType = (== doesNotExistErrorType)

-- | Whether an error comes from a file that does not exist.
isDoesNotExistError :: IOError -> Bool
isDoesNotExistError = isDoesNotExistErrorType . errorType

-- | The kind of error that comes from a file that is in use.
alreadyInUseErrorType :: IOErrorType
alreadyInUseErrorType = SystemFault FaultBusy

-- | Whether a kind of error is alreadyInUseErrorType.
isAlreadyInUseErrorType :: IOErrorType -> Bool
isAlreadyInUseErrorType = (== alreadyInUseErrorType)

-- | Whether an error comes from a file that is in use.
isAlreadyInUseError :: IOError -> Bool
isAlreadyInUseError = isAlreadyInUseErrorType . errorType

-- | The kind of error that comes from a full device.
fullErrorType :: IOErrorType
fullErrorType = SystemFault FaultFull

-- | Whether a kind of error is fullErrorType.
isFullErrorType :: IOErrorType -> Bool
isFullErrorType = (== fullErrorType)

-- | Whether an error comes from a full device.
isFullError :: IOError -> Bool
isFullError = isFullErrorType . errorType

-- | The kind of error that comes from reading past the end.
eofErrorType :: IOErrorType
eofErrorType = SystemFault FaultEndOfFile

-- | Whether a kind of error is eofErrorType.
isEOFErrorType :: IOErrorType -> Bool
isEOFErrorType = (== eofErrorType)

-- | Whether an error comes from reading past the end.
isEOFError :: IOError -> Bool
isEOFError = isEOFErrorType . errorType

-- | The kind of error that comes from an operation that a handle does not allow.
illegalOperationErrorType :: IOErrorType
illegalOperationErrorType = SystemFault FaultIllegal

-- | Whether a kind of error is illegalOperationErrorType.
isIllegalOperationErrorType :: IOErrorType -> Bool
isIllegalOperationErrorType = (== illegalOperationErrorType)

-- | Whether an error comes from an operation that a handle does not allow.
isIllegalOperation :: IOError -> Bool
isIllegalOperation = isIllegalOperationErrorType . errorType

-- | The kind of error that comes from a lack of permission.
permissionErrorType :: IOErrorType
permissionErrorType = SystemFault FaultPermission

-- | Whether a kind of error is permissionErrorType.
isPermissionErrorType :: IOErrorType -> Bool
isPermissionErrorType = (== permissionErrorType)

-- | Whether an error comes from a lack of permission.
isPermissionError :: IOError -> Bool
isPermissionError = isPermissionErrorType . errorType

-- | The kind of error that comes from something that has gone, such as a pipe's reader.
resourceVanishedErrorType :: IOErrorType
resourceVanishedErrorType = SystemFault FaultVanished

-- | Whether a kind of error is resourceVanishedErrorType.
isResourceVanishedErrorType :: IOErrorType -> Bool
isResourceVanishedErrorType = (== resourceVanishedErrorType)

-- | Whether an error comes from something that has gone, such as a pipe's reader.
isResourceVanishedError :: IOError -> Bool
isResourceVanishedError = isResourceVanishedErrorType . errorType

-- | The kind of error that comes from userError or fail.
userErrorType :: IOErrorType
userErrorType = UserFault

-- | Whether a kind of error is userErrorType.
isUserErrorType :: IOErrorType -> Bool
isUserErrorType = (== userErrorType)

-- | Whether an error comes from userError or fail.
isUserError :: IOError -> Bool
isUserError = isUserErrorType . errorType
