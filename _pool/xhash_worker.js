// The entry point of a pool's workers. It is JavaScript so that its URL is the same
// after a build. In a bundle that URL may point into the application's own folder,
// so the file has a name that an application is unlikely to use.

import { serve } from "./serve.ts";

serve();
