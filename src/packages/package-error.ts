/** Why a package cannot be read, installed or removed. Its message is for the user. */
export class PackageError extends Error {}
