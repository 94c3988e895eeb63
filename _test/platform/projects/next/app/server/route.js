import { answers } from "../../answers.js";
import { pooled } from "../../pooled.js";

export async function GET() {
  return Response.json(await Promise.all([answers(), pooled()]).catch(String));
}
