"use client";

import { useEffect, useState } from "react";
import { answers } from "../answers.js";
import { pooled } from "../pooled.js";

export default function Page() {
  const [report, setReport] = useState();
  useEffect(() => {
    Promise.all([answers(), pooled()]).catch(String).then(setReport);
  }, []);
  return report && <output>{JSON.stringify(report)}</output>;
}
