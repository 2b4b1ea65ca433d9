/** The Elasticsearch release whose behaviour is followed. High enough that Filebeat strips no processor. */
export const ELASTICSEARCH_VERSION = '9.5.0';

/** Compares major and minor numbers. */
export function isAtLeast(version: string, minimum: string): boolean {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  const [leastMajor = 0, leastMinor = 0] = minimum.split('.').map(Number);
  return major === leastMajor ? minor >= leastMinor : major > leastMajor;
}
