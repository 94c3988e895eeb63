import { answers } from "../../answers.js";

export const runtime = "edge";

export async function GET() {
  return Response.json([typeof EdgeRuntime, await answers().catch(String)]);
}
