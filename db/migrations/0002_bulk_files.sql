ALTER TABLE "snapshots" ADD COLUMN "file" text;--> statement-breakpoint
ALTER TABLE "updates" ADD COLUMN "file" text;--> statement-breakpoint
ALTER TABLE "versions" ADD COLUMN "decisions_file" text;--> statement-breakpoint
ALTER TABLE "imports" ADD COLUMN "aois_file" text;--> statement-breakpoint
CREATE INDEX "updates_file_index" ON "updates" USING btree ("file") WHERE file is not null;