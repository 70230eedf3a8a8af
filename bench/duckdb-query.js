// Runs one statement in a process of its own, which starts cold like the command it is compared with.
import { DuckDBInstance } from '@duckdb/node-api';

const connection = await (await DuckDBInstance.create()).connect();
await connection.run(process.argv[2]);
