// A web server on loopback.

import { createServer } from "node:http";

/** A route is a body, or a function of the response. Any other path gets 404. */
export async function serve(routes) {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    const route = routes[url];
    if (typeof route === "function") route(response);
    else response.writeHead(route === undefined ? 404 : 200).end(route);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const host = `127.0.0.1:${server.address().port}`;
  return {
    host,
    asked,
    url: (path) => `http://${host}${path}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export const redirect = (location) => (response) => response.writeHead(302, { location }).end();
