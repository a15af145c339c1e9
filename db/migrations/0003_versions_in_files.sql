ALTER TABLE "versions" ALTER COLUMN "decisions_file" SET NOT NULL;--> statement-breakpoint
ALTER TABLE "versions" DROP COLUMN "decisions";