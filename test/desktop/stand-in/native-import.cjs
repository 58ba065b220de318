// Vitest rewrites import() in its own modules. This one is Node's, and the query makes it load the file again.
module.exports = async (path, version) => {
  const { pathToFileURL } = await import('node:url');
  return import(`${pathToFileURL(path)}?${version}`);
};
